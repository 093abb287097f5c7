(* The rule `circuit`, which also serves for `loop`. Proves that its maps, on two copies of the trapezoids, give what
   Tours.v needs: there is an odd closed tour, and none that passes a trapezoid of the fence once is shorter than 2r. *)
From ExactL1 Require Export Tours Dijkstra.

(* A picket is a trapezoid of the fence with the height of its marked side. Its stretches cover that side from left
   to right, and each has the start of a map. *)
Record stretch := Stretch { start_x : num; end_x : num }.
Record picket := Picket { picket_trapezoid : positive; picket_level : num; stretches : list stretch }.

(* The nodes are the two copies of each trapezoid. That leaves the number 1 free for the start of a map. *)
Definition copy (i : positive) (odd : bool) : positive := if odd then i~1 else i~0.
Definition by_copy (from_start : list link) (from_copy : positive -> bool -> list link) (node : positive) :=
  match node with 1 => from_start | i~0 => from_copy i false | i~1 => from_copy i true end%positive.

Lemma by_copy_copy from_start from_copy i odd : by_copy from_start from_copy (copy i odd) = from_copy i odd.
Proof. now destruct odd. Qed.

Lemma in_by_copy from_copy node k :
  In k (by_copy [] from_copy node) -> exists i odd, node = copy i odd /\ In k (from_copy i odd).
Proof. destruct node as [i | i |]; [now exists i, true | now exists i, false | easy]. Qed.

Lemma copy_injective i j u v : copy i u = copy j v -> i = j /\ u = v.
Proof. destruct u, v; now intros [= ->]. Qed.

Section Circuit.
Variables (A : atlas) (F : fence) (r : num).

Definition is_marked (i : positive) (k : link) :=
  match Table.find i F with Some y => level (contact k) =? y | None => false end.
Definition lifted (i : positive) (odd : bool) (k : link) : link :=
  Link (copy (target k) (xorb (xorb odd (is_marked i k)) (is_marked (target k) k))) (contact k).

(* From a spot of the trapezoid i, some way leads to the other copy. *)
Definition comes_back (i : positive) (v : spot) :=
  has_spot A i v &&&
  match search_cones (by_copy [] (fun j odd => map (lifted j odd) (row (links A) j))) (copy i false) [Cone v zero] with
  | Some found => negb (is_empty (row found (copy i true)))
  | None => false
  end.

(* Leave the trapezoid i, but not by its marked side. Enter it again only by that side, and stop there. *)
Definition once_round (i : positive) : positive -> list link :=
  by_copy (map (lifted i false) (filter (fun k => negb (is_marked i k)) (row (links A) i)))
    (fun j odd =>
      if Pos.eqb j i then []
      else map (lifted j odd) (filter (fun k => negb (Pos.eqb (target k) i) ||| is_marked i k) (row (links A) j))).
(* Such a way from v to any z on the segment, if it is odd, is at least 2r + |z - v| long. *)
Definition comes_back_late (i : positive) (v : spot) (s : segment) :=
  match search_cones (once_round i) 1 [Cone v zero] with
  | Some found =>
      all (fun c => let c := clamp c s in (r + r + l1_num v (apex c) <=? weight c)%num) (row found (copy i true))
  | None => false
  end.

Fixpoint stretches_pass (i : positive) (y from to : num) (l : list stretch) :=
  match l with
  | [] => false
  | s :: rest =>
      comes_back_late i (start_x s, y) (Segment y from (end_x s)) &&&
      ((to <=? end_x s) ||| stretches_pass i y (end_x s) to rest)
  end.
Definition picket_passes (p : picket) :=
  let i := picket_trapezoid p in
  match Table.find i (trapezoids A), Table.find i F with
  | Some T, Some y => stretches_pass i y (x_at_num (left_wall T) y) (x_at_num (right_wall T) y) (stretches p)
  | _, _ => false
  end.

Context {P : region} (charted : charts P A).

Lemma is_marked_on i k p : on (contact k) p -> is_marked i k = marked F i p.
Proof.
  intros [Hy _]. unfold is_marked, marked. destruct (Table.find i F) as [y|]; [|easy].
  rewrite Hy. destruct (Req_EM_T _ _); [now apply eqb_eq | now rewrite <- not_true_iff_false, eqb_eq].
Qed.

Theorem comes_back_sound i v : comes_back i v = true -> P (pt v) /\ exists L, tour A F any_hop (pt v) (pt v) L true.
Proof.
  intros [Hv%has_spot_sound Htest]%and_true. split; [exact (has_in_domain charted _ _ Hv)|].
  destruct (search_cones _ _ _) as [found|] eqn:Hsearch; [|easy].
  (* A cone on a copy of a trapezoid stands for tours from v, with the parity of that copy. *)
  pose (toured node (_ : cone) := forall j u p, node = copy j u -> has A j p ->
    exists L, tour A F any_hop (pt v) p L (xorb (marked F i (pt v)) (xorb u (marked F j p)))).
  apply (search_cones_sound _ _ _ toured) in Hsearch as [_ Htoured]; [| |easy|].
  - apply has_an_item in Htest as [c Hc]. destruct (Htoured _ c Hc i true (pt v) eq_refl Hv) as [L Htour].
    exists L. now destruct (marked F i (pt v)).
  - intros _ _ j u p [<- <-]%copy_injective Hp. rewrite xorb_false_l. eexists. now apply tour_of_hop.
  - intros node c k' Hc Hk' j u p Hcopy Hp.
    apply in_by_copy in Hk' as (h & w & -> & (k & <- & Hk)%in_map_iff).
    apply copy_injective in Hcopy as [<- <-]. destruct (links_are_shared _ _ charted h k Hk) as [Hordered Hshared].
    pose proof (clamp_on c _ Hordered) as Hon. set (x := pt (apex _)) in Hon. destruct (Hshared x Hon) as [Hold Hnew].
    destruct (Hc h w x eq_refl Hold) as [L Htour]. rewrite !(is_marked_on _ _ x Hon). exists (L + l1 x p).
    apply (hop _ _ _ _ _ _ _ _ _ _ Htour Hnew Hp I); [lra | clear; parities].
Qed.

Section OnceRound.
Variables (i : positive) (v : spot) (found : table (list cone)).
Hypothesis found_potential : potential (once_round i) 1 [Cone v zero] found.

(* After a tour to x with the parity u, the map is at most L in each trapezoid that may be entered there. *)
Definition at_most (x : point) (u : bool) (L : R) := forall j, has A j x -> j <> i \/ marked F i x = true ->
  below (row found (copy j (xorb u (marked F j x)))) x L.

Lemma at_most_on_leaving y : has A i y -> marked F i y = false -> at_most y false (l1 (pt v) y).
Proof.
  intros Hy Hunmarked j Hj Hentered.
  destruct (touching_are_linked _ _ charted i j y Hy Hj) as [<- | (k & Hk & <- & Hon)];
    [destruct Hentered; congruence|].
  replace (copy _ _) with (target (lifted i false k))
    by (cbn [lifted target]; now rewrite !(is_marked_on _ _ y Hon), Hunmarked).
  apply (crosses_links _ _ _ _ found_potential 1%positive); [|easy | apply found_potential, below_source].
  apply in_map, filter_In. now rewrite (is_marked_on _ _ y Hon), Hunmarked.
Qed.

Lemma at_most_from_one j x u L :
  j <> i -> has A j x -> below (row found (copy j (xorb u (marked F j x)))) x L -> at_most x u L.
Proof.
  intros Hother Hj Hbelow h Hh Hentered.
  destruct (touching_are_linked _ _ charted j h x Hj Hh) as [<- | (k & Hk & <- & Hon)]; [easy|].
  replace (copy (target k) _) with (target (lifted j (xorb u (marked F j x)) k))
    by (cbn [lifted target]; rewrite !(is_marked_on _ _ x Hon); f_equal; clear; parities).
  refine (crosses_links _ _ _ _ found_potential _ (lifted _ _ k) _ _ _ Hon Hbelow).
  unfold once_round. rewrite by_copy_copy, (proj2 (Pos.eqb_neq j i) Hother). apply in_map, filter_In.
  now rewrite or_true, negb_true_iff, Pos.eqb_neq, (is_marked_on _ _ x Hon).
Qed.

Lemma at_most_after_tour y x a L u : tour A F (without i any_hop) y x L u -> at_most y false a -> at_most x u (a + L).
Proof.
  intros Htour Hstart. induction Htour as [L HL | j q x b L u w _ IH Hq Hx [Hother _] HL ->].
  - intros j Hj Hentered. apply (below_weaken _ _ _ _ (Hstart j Hj Hentered)). lra.
  - apply (at_most_from_one j); [easy ..|].
    replace (xorb (xorb u _) _) with (xorb u (marked F j q)) by (clear; parities).
    apply (below_weaken _ _ _ _ (below_moved _ _ x _ (IH j Hq (or_introl Hother)))). lra.
Qed.
End OnceRound.

Lemma comes_back_late_sound i v s x y L : comes_back_late i v s = true -> on s x -> has A i x -> has A i y ->
  marked F i x = true -> marked F i y = false -> tour A F (without i any_hop) y x L false -> 2 * r <= l1 x y + L.
Proof.
  unfold comes_back_late. destruct (search_cones _ _ _) as [found|] eqn:Hsearch; [|easy].
  apply (search_cones_sound _ _ _ (fun _ _ => True)) in Hsearch as [Hpotential _]; [|easy ..].
  intros Hlate Hon Hx Hy Hmarked Hunmarked Htour.
  pose proof (at_most_on_leaving _ _ _ Hpotential y Hy Hunmarked) as Hstart.
  destruct (at_most_after_tour _ _ _ Hpotential _ _ _ _ _ Htour Hstart i Hx (or_intror Hmarked)) as (c & Hc & Hvalue).
  rewrite Hmarked in Hc. apply (all_in Hlate) in Hc. cbv zeta in Hc. reals in Hc.
  rewrite <- (clamp_value c s x Hon) in Hvalue. unfold value in Hvalue.
  pose proof (l1_triangle (pt v) (pt (apex (clamp c s))) x). pose proof (l1_triangle (pt v) x y). lra.
Qed.

Lemma stretches_cover i (y to : num) (x : point) l : forall from : num, stretches_pass i y from to l = true ->
  snd x = y -> from <= fst x <= to -> exists v s, comes_back_late i v s = true /\ on s x.
Proof.
  induction l as [|s rest IH]; intro from; [easy|]. intros [Hfirst Hrest]%and_true Hy Hx.
  destruct (Rle_dec (fst x) (end_x s)).
  - eexists _, _. split; [exact Hfirst|]. unfold on. cbn. lra.
  - apply or_true in Hrest as [Hlast%leb_le | Hrest]; [lra|]. apply (IH _ Hrest Hy). lra.
Qed.

Theorem picket_passes_sound p : picket_passes p = true -> passages_are_long A F r (picket_trapezoid p).
Proof.
  intros Hpicket x y L Hx Hy Hmarked. pose proof Hx as (T & HT & _ & Hwalls). pose proof Hmarked as Hlevel.
  unfold picket_passes in Hpicket. rewrite HT in Hpicket. unfold marked in Hlevel.
  destruct (Table.find _ F) as [height|]; [|easy]. destruct (Req_EM_T _ _) as [Hheight|]; [|easy].
  rewrite Hheight in Hwalls.
  destruct (stretches_cover _ _ _ x _ _ Hpicket Hheight) as (v & s & Hlate & Hon); [now reals|].
  now apply (comes_back_late_sound _ v s).
Qed.
End Circuit.

Definition circuit (A : atlas) (r : num) (pickets : list picket) :=
  let F := table_of (map (fun p => (picket_trapezoid p, picket_level p)) pickets) in
  match pickets with
  | Picket i y (s :: _) :: _ => comes_back A F i (start_x s, y) &&& all (picket_passes A F r) pickets
  | _ => false
  end.

Theorem circuit_sound P A r pickets q d : charts P A -> circuit A r pickets = true -> reaches P q d -> r <= d.
Proof.
  unfold circuit. set (F := table_of _). intros charted Htest.
  assert (Hparts : exists i v, comes_back A F i v = true /\ all (picket_passes A F r) pickets = true).
  { destruct pickets as [|[i y [|s ?]] ?]; try easy. apply and_true in Htest. eauto. }
  destruct Hparts as (i & v & (Hv & L & Hodd)%(comes_back_sound _ _ charted) & Hpickets).
  apply (odd_tours_bound_eccentricity charted F r (pt v) L); auto.
  apply (all_odd_tours_are_long F r (map picket_trapezoid pickets)).
  - intros j y (p & [= <- _] & Hp)%found_in%in_map_iff. now apply in_map.
  - apply Forall_map, Forall_forall. intros p Hp. exact (picket_passes_sound _ _ _ charted p (all_in Hpickets Hp)).
Qed.
