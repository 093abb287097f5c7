(* The rule `lap`: the fence is the bottom of one trapezoid, and the odd closed tours are those from the point itself.
   Proves that each is no shorter than one that crosses that trapezoid once, that two maps which never cross it bound
   such a tour, and so that the eccentricity is at least r on a facet. *)
From ExactL1 Require Export Circuit Tilt.

Section OneTrapezoid.
Context {P : region} {A : atlas} (charted : charts P A) (i : positive) (bottom_y : num).
Definition bottom_fence : fence := table_of [(i, bottom_y)].
Let F := bottom_fence.

(* A free tour never changes the parity. A point is `shared` if it lies in this trapezoid and in another one. *)
Definition free (p q : point) (L : R) := tour A F (flipping_in []) p q L false.
Definition elsewhere (p : point) := exists j, j <> i /\ has A j p.
Definition shared (p : point) := has A i p /\ elsewhere p.

Lemma others_unmarked j p : j <> i -> marked F j p = false.
Proof.
  intro Hother. unfold marked, F, bottom_fence. cbn [table_of fold_right fst snd]. now rewrite Table.gso, Table.gempty.
Qed.

Lemma free_hop j p q x a b :
  free p q a -> has A j q -> has A j x -> marked F j q = marked F j x -> a + l1 q x <= b -> free p x b.
Proof.
  intros Hfree Hq Hx Hsame Hb. apply (hop _ _ _ j q x a b false); auto; unfold flips; now rewrite Hsame, xorb_nilpotent.
Qed.

Lemma free_stay p : free p p 0.
Proof. apply stay. lra. Qed.

(** The shape of an odd closed tour *)

Section Shape.
Variable q : point.

(* A free tour from q to a shared point, straight to one on the other side, and a free tour on to p. *)
Definition crossed (p : point) (L : R) := exists x z a b,
  shared x /\ shared z /\ marked F i x <> marked F i z /\ free q x a /\ free z p b /\ a + l1 x z + b <= L.
(* Once a tour has gone right round, `crossed` holds whatever it does in the trapezoid. *)
Definition wound (p : point) (L : R) := crossed p L /\ forall y, shared y -> crossed y (L + l1 p y).
Definition shaped (p : point) (L : R) (odd : bool) := (if odd then crossed p L else free q p L) \/ wound p L.

Lemma crossed_weaken p a b : crossed p a -> a <= b -> crossed p b.
Proof. intros (x & z & c & d & H) Hab. exists x, z, c, d. intuition lra. Qed.

Lemma crossed_hop j p p' a b :
  crossed p a -> has A j p -> has A j p' -> marked F j p = marked F j p' -> a + l1 p p' <= b -> crossed p' b.
Proof.
  intros (x & z & c & d & Hx & Hz & Hsides & Hto & Hfrom & Ha) Hp Hp' Hsame Hb. exists x, z, c, (d + l1 p p').
  do 4 (split; [easy|]). split; [apply (free_hop j _ p _ d); auto|]; lra.
Qed.

Lemma crossed_directly x y a L :
  shared x -> shared y -> marked F i x <> marked F i y -> free q x a -> a + l1 x y <= L -> crossed y L.
Proof. intros Hx Hy Hsides Hto HL. exists x, y, a, 0. do 4 (split; [easy|]). split; [apply free_stay | lra]. Qed.

Lemma shaped_after_free_hop j p p' a b u :
  shaped p a u -> has A j p -> has A j p' -> marked F j p = marked F j p' -> a + l1 p p' <= b -> shaped p' b u.
Proof.
  intros [Hplain | [Hcrossed Hshared]] Hp Hp' Hsame Hb; [left | right; split].
  - destruct u; [now apply (crossed_hop j p p' a) | now apply (free_hop j q p p' a)].
  - now apply (crossed_hop j p p' a).
  - intros y Hy%Hshared. apply (crossed_weaken _ _ _ Hy). pose proof (l1_triangle p p' y). lra.
Qed.

Lemma wound_at_next_shared y y' a b : wound y a -> shared y' -> a + l1 y y' <= b -> wound y' b.
Proof.
  intros [_ Hshared] Hy' Hb. split; [now apply (crossed_weaken _ _ _ (Hshared y' Hy'))|].
  intros z Hz%Hshared. apply (crossed_weaken _ _ _ Hz). pose proof (l1_triangle y y' z). lra.
Qed.

Lemma shaped_at_next_shared y y' a b u :
  shaped y a u -> shared y -> shared y' -> a + l1 y y' <= b -> shaped y' b (xorb u (flips F i y y')).
Proof.
  intros Hshaped Hy Hy' Hb. unfold flips. destruct (bool_dec (marked F i y) (marked F i y')) as [Hsame | Hsides].
  { rewrite Hsame, xorb_nilpotent, xorb_false_r.
    apply (shaped_after_free_hop i y y' a); (apply Hy || apply Hy' || easy). }
  replace (xorb (marked F i y) _) with true by now destruct (marked F i y), (marked F i y').
  destruct Hshaped as [Hplain | Hwound]; [destruct u | right; now apply (wound_at_next_shared y y' a)].
  2: left; now apply (crossed_directly y y' a).
  pose proof Hplain as (x & z & c & d & Hx & Hz & Hcross & Hto & Hfrom & Ha).
  assert (Hshortcut : forall w, c + l1 x w <= a + l1 y w).
  { intro w. pose proof (tour_at_least_l1 _ Hfrom).
    pose proof (l1_triangle x z y). pose proof (l1_triangle x y w). lra. }
  destruct (bool_dec (marked F i x) (marked F i y')) as [Hback | Hround]; [left | right].
  - (* It goes back to the side by which it first came. *)
    apply (free_hop i q x y' c); (apply Hx || apply Hy' || auto). specialize (Hshortcut y'). lra.
  - (* It has come round to that side from outside. *)
    apply (wound_at_next_shared y y' a); [split; [easy|] | easy ..]. intros w Hw.
    destruct (bool_dec (marked F i y) (marked F i w)) as [Hnear | Hfar].
    + apply (crossed_hop i y w a); (apply Hy || apply Hw || auto with real).
    + apply (crossed_directly x w c); auto.
      now destruct (marked F i x), (marked F i y), (marked F i y'), (marked F i w).
Qed.

Theorem odd_tour_crosses_once L : elsewhere q -> tour A F any_hop q q L true -> crossed q L.
Proof.
  intros Hq Htour.
  (* Inside the trapezoid, look ahead to the next shared point. *)
  enough (Hall : forall p L u, tour A F any_hop q p L u -> (elsewhere p -> shaped p L u) /\
    (has A i p -> forall y b, shared y -> L + l1 p y <= b -> shaped y b (xorb u (flips F i p y))))
    by now destruct (proj1 (Hall _ _ _ Htour) Hq) as [|[]].
  assert (Hahead : forall p L u, elsewhere p -> shaped p L u ->
    has A i p -> forall y b, shared y -> L + l1 p y <= b -> shaped y b (xorb u (flips F i p y)))
    by (intros p a u Hp Hshaped Hhas y b; now apply shaped_at_next_shared).
  induction 1 as [a Ha | j p x a b u v _ [IHelsewhere IHinside] Hp Hx _ Hb ->].
  - assert (shaped q a false) by (left; now apply stay). eauto.
  - destruct (Pos.eq_dec j i) as [-> | Hother].
    + split; [intro; now apply IHinside|]. intros _ y c Hy Hc.
      replace (xorb (xorb u _) _) with (xorb u (flips F i p y)) by (clear; parities).
      apply IHinside; auto. pose proof (l1_triangle p x y). lra.
    + unfold flips at 1 2. rewrite !(others_unmarked j), xorb_false_r by easy.
      assert (elsewhere p /\ elsewhere x) as [Hp' Hx'] by (split; now exists j).
      assert (shaped x b u) by (apply (shaped_after_free_hop j p x a); rewrite ?others_unmarked; auto). eauto.
Qed.
End Shape.

(** Cut maps. The trapezoid is two nodes, its bottom and the rest, and no link joins them. *)

Definition cut_links : positive -> list link :=
  by_copy [] (fun j at_bottom =>
    map (fun k => Link (copy (target k) (is_marked F (target k) k)) (contact k))
      (filter (fun k => Bool.eqb (is_marked F j k) at_bottom) (row (links A) j))).
(* On the side of T at the height of the anchor, the lower of these cones is minus the distance from the anchor. *)
Definition first_cones (T : trapezoid) (anchor : spot) : list cone :=
  let west := corner (left_wall T) (snd anchor) in let east := corner (right_wall T) (snd anchor) in
  [Cone west (fst west - fst anchor); Cone east (fst anchor - fst east)].
Definition cut_map (T : trapezoid) (at_bottom : bool) (anchor : spot) :=
  search_cones cut_links (copy i at_bottom) (first_cones T anchor).

Section CutMap.
Variables (T : trapezoid) (at_bottom : bool) (anchor : spot) (found : table (list cone)).
Hypothesis is_cut_map : cut_map T at_bottom anchor = Some found.

Lemma cut_map_has_tours j c p :
  In c (row found (copy j (marked F j p))) -> has A j p ->
    exists z L, has A i z /\ marked F i z = at_bottom /\ free z p L.
Proof.
  pose (toured node (_ : cone) := forall j p, node = copy j (marked F j p) -> has A j p ->
    exists z L, has A i z /\ marked F i z = at_bottom /\ free z p L).
  apply (search_cones_sound _ _ _ toured) in is_cut_map as [_ Htoured]; [| | easy |].
  - intro Hc. now apply (Htoured _ _ Hc).
  - intros _ _ h x [<- Hside]%copy_injective Hx. exists x, 0. auto using free_stay.
  - intros node d k' Hd Hk' h x Hcopy Hx. apply in_by_copy in Hk' as (g & u & -> & Hk').
    apply in_map_iff in Hk' as (k & <- & [Hk <-%eqb_prop]%filter_In). apply copy_injective in Hcopy as [<- Hsame].
    destruct (links_are_shared _ _ charted g k Hk) as [Hordered Hshared].
    pose proof (clamp_on d _ Hordered) as Hon. set (y := pt (apex _)) in Hon. destruct (Hshared y Hon) as [Hold Hnew].
    rewrite (is_marked_on _ _ _ y Hon) in Hsame. rewrite (is_marked_on _ _ _ y Hon) in Hd.
    destruct (Hd g y eq_refl Hold) as (z & L & Hz & Hside & Hfree).
    exists z, (L + l1 y x). do 2 (split; [easy|]). apply (free_hop (target k) z y x L); auto with real.
Qed.

Theorem cut_map_bounds_free_tours z j p L : has A i z -> holds T z -> snd z = snd anchor -> marked F i z = at_bottom ->
  free z p L -> has A j p -> below (row found (copy j (marked F j p))) p (L - l1 z (pt anchor)).
Proof.
  apply (search_cones_sound _ _ _ (fun _ _ => True)) in is_cut_map as [[Hfirst Hcrosses] _]; [|easy ..].
  assert (Hturn : forall g h x a, has A g x -> has A h x ->
    below (row found (copy g (marked F g x))) x a -> below (row found (copy h (marked F h x))) x a).
  { intros g h x a Hg Hh. destruct (touching_are_linked _ _ charted g h x Hg Hh) as [<- | (k & Hk & <- & Hon)]; [easy|].
    rewrite <- !(is_marked_on _ _ k x Hon).
    apply (Hcrosses _ (Link (copy (target k) (is_marked F (target k) k)) (contact k))); [|easy].
    unfold cut_links. rewrite by_copy_copy. apply in_map_iff. exists k. rewrite filter_In, eqb_reflx. auto. }
  intros Hz [_ Hwalls] Hlevel Hside Hfree. revert j. unfold free in Hfree.
  induction Hfree as [L HL | g x y a L u v _ IH Hx Hy Hflip HL _]; intros j Hj.
  - apply (Hturn i); auto. rewrite Hside. apply Hfirst. rewrite Hlevel in Hwalls.
    apply Exists_exists. unfold first_cones. destruct (Rle_dec (fst z) (fst anchor)); [left | right; left];
      unfold value, l1; cbn; reals; rewrite Hlevel; by_cases.
  - apply (Hturn g); auto. replace (marked F g y) with (marked F g x).
    + apply (below_weaken _ _ _ _ (below_moved _ _ y _ (IH g Hx))). lra.
    + apply xorb_eq, not_true_is_false. exact Hflip.
Qed.
End CutMap.

(** Both cut maps, at a point q of another trapezoid *)

Section BothMaps.
Variables (T : trapezoid) (low_x high_x : num) (down up : table (list cone)) (j : positive) (q : point).
Let low : spot := (low_x, bottom_y).
Let high : spot := (high_x, top T).
Hypothesis T_is_cut : Table.find i (trapezoids A) = Some T.
Hypothesis links_on_sides :
  all (fun k => (level (contact k) =? bottom_y) ||| (level (contact k) =? top T)) (row (links A) i) = true.
Hypotheses (down_map : cut_map T true low = Some down) (up_map : cut_map T false high = Some up).
Hypotheses (j_other : j <> i) (q_in_j : has A j q).

(* Free tours to q from both sides, and a hop between those sides, make an odd closed tour. *)
Lemma odd_tour_exists c e : In c (row down (copy j false)) -> In e (row up (copy j false)) ->
  exists L, tour A F any_hop q q L true.
Proof.
  rewrite <- (others_unmarked j q j_other). intros Hc He.
  destruct (cut_map_has_tours _ _ _ _ down_map j c q Hc q_in_j) as (x & a & Hx & Hbottom & Hxq%tour_any_hop).
  destruct (cut_map_has_tours _ _ _ _ up_map j e q He q_in_j) as (z & b & Hz & Htop & Hzq%tour_any_hop).
  assert (Hqz : tour A F any_hop q z (a + l1 x z) true).
  { apply (hop _ _ _ i x z a _ false); [now apply tour_reversed | easy .. | lra |].
    unfold flips. now rewrite Hbottom, Htop. }
  exists (a + l1 x z + b). apply (tour_joined _ Hqz Hzq); [lra | easy].
Qed.

Lemma shared_on_a_side x : shared x -> holds T x /\ snd x = if marked F i x then bottom_y else top T.
Proof.
  intros [Hx (g & Hother & Hg)]. split; [destruct Hx as (U & HU & Hx); congruence|].
  destruct (touching_are_linked _ _ charted i g x Hx Hg) as [|(k & Hk & _ & Hlevel & _)]; [congruence|].
  apply (all_in links_on_sides) in Hk. reals in Hk.
  unfold marked, F, bottom_fence. cbn [table_of fold_right fst snd]. rewrite Table.gss. destruct (Req_EM_T _ _); lra.
Qed.

(* One cone of each map, with the way between the anchors, bounds a tour that crosses once. *)
Definition lap_at_most (L : R) := exists c e,
  In c (row down (copy j false)) /\ In e (row up (copy j false)) /\ value c q + l1 (pt low) (pt high) + value e q <= L.

Lemma crossing_upwards x z a b L : shared x -> shared z -> marked F i x = true -> marked F i z = false ->
  free x q a -> free z q b -> a + l1 x z + b <= L -> lap_at_most L.
Proof.
  intros Hx Hz Hbottom Htop Hxq Hzq HL.
  destruct (shared_on_a_side x Hx) as [HTx Hxy], (shared_on_a_side z Hz) as [HTz Hzy].
  rewrite Hbottom in Hxy. rewrite Htop in Hzy.
  destruct (cut_map_bounds_free_tours _ _ _ _ down_map x j q a) as (c & Hc & Hca); [apply Hx | easy ..|].
  destruct (cut_map_bounds_free_tours _ _ _ _ up_map z j q b) as (e & He & Heb); [apply Hz | easy ..|].
  rewrite (others_unmarked j q j_other) in Hc, He. exists c, e. do 2 (split; [easy|]).
  pose proof (l1_triangle (pt low) x (pt high)). pose proof (l1_triangle x z (pt high)).
  rewrite (l1_symmetric x) in Hca. lra.
Qed.

Theorem cut_maps_bound_odd_tours L : tour A F any_hop q q L true -> lap_at_most L.
Proof.
  intros (x & z & a & b & Hx & Hz & Hsides & Hto%tour_reversed & Hfrom & HL)%odd_tour_crosses_once; [|now exists j].
  destruct (marked F i x) eqn:Hmx, (marked F i z) eqn:Hmz; try easy.
  - now apply (crossing_upwards x z a b).
  - apply (crossing_upwards z x b a); auto. rewrite l1_symmetric. lra.
Qed.
End BothMaps.
End OneTrapezoid.

(** The rule *)

Record lap := Lap { lap_trapezoid : positive; bottom_anchor : num; top_anchor : num }.
Record lap_maps := LapMaps {
  cut_trapezoid : positive;
  anchor_gap : num;
  from_bottom : table (list cone);
  from_top : table (list cone) }.

Definition maps_of_lap (A : atlas) (l : lap) : option lap_maps :=
  let i := lap_trapezoid l in
  match Table.find i (trapezoids A) with
  | None => None
  | Some T =>
      let low := (bottom_anchor l, bottom T) in let high := (top_anchor l, top T) in
      match cut_map (A := A) i (bottom T) T true low, cut_map (A := A) i (bottom T) T false high with
      | Some down, Some up =>
          if all (fun k => (level (contact k) =? bottom T) ||| (level (contact k) =? top T)) (row (links A) i)
          then Some (LapMaps i (l1_num low high) down up) else None
      | _, _ => None
      end
  end.

(* The linear bound of a cone on a facet. *)
Definition linear_bound (c : cone) (s : direction) (v : spot) := (weight c + tilt_num s (apex c) v)%num.
Definition lap_suffices (m : lap_maps) (r : num) (j : positive) (F : polygon) :=
  let down := row (from_bottom m) (copy j false) in let up := row (from_top m) (copy j false) in
  let needed := (r + r - anchor_gap m)%num in
  negb (Pos.eqb j (cut_trapezoid m)) &&& negb (is_empty down) &&& negb (is_empty up) &&&
  all (fun c => let s := facing [apex c] F in all (fun d => let t := facing [apex d] F in
    all (fun v => needed <=? (linear_bound c s v + linear_bound d t v)%num) F) up) down.

Lemma linear_bounds_on_facet c d s t (needed : num) F q :
  all (fun v => needed <=? (linear_bound c s v + linear_bound d t v)%num) F = true -> spans F q ->
    needed <= value c q + value d q.
Proof.
  intros Hcorners Hq. pose proof (tilt_at_most_l1 s (pt (apex c)) q). pose proof (tilt_at_most_l1 t (pt (apex d)) q).
  enough (needed <= weight c + tilt s (pt (apex c)) q + (weight d + tilt t (pt (apex d)) q)) by (unfold value; lra).
  clear - Hcorners Hq. revert q Hq. refine (fun q => by_corners (fun q => _ <= _) F q _ _).
  - intros x y u Hx Hy Hu. rewrite !tilt_to. nra.
  - intros v Hv%(all_in Hcorners). unfold linear_bound in Hv. now reals in Hv.
Qed.

Theorem lap_sound P A l m r j F q d : charts P A -> maps_of_lap A l = Some m -> lap_suffices m r j F = true ->
  has A j q -> spans F q -> reaches P q d -> r <= d.
Proof.
  unfold maps_of_lap. set (i := lap_trapezoid l). intro charted. destruct (Table.find i _) as [T|] eqn:HT; [|easy].
  destruct (cut_map _ _ _ true _) as [down|] eqn:Hdown; [|easy].
  destruct (cut_map _ _ _ false _) as [up|] eqn:Hup; [|easy].
  destruct (all _ (row _ i)) eqn:Hlevels; [|easy]. intros [= <-] Htest Hq HF.
  unfold lap_suffices in Htest. cbn [cut_trapezoid anchor_gap from_bottom from_top] in Htest.
  apply and_true in Htest as [[[Hother Hsome_down]%and_true Hsome_up]%and_true Hbounds].
  apply negb_true_iff, Pos.eqb_neq in Hother.
  apply has_an_item in Hsome_down as [c0 Hc0], Hsome_up as [e0 He0].
  destruct (odd_tour_exists charted _ _ _ _ _ _ _ j q Hdown Hup Hother Hq c0 e0 Hc0 He0) as [L Hodd].
  refine (odd_tours_bound_eccentricity charted _ r q L q d _ (has_in_domain charted j q Hq) Hodd).
  intros L' Htour.
  destruct (cut_maps_bound_odd_tours charted _ _ _ _ _ _ _ j q HT Hlevels Hdown Hup Hother Hq L' Htour)
    as (c & e & Hc & He & HL).
  pose proof (linear_bounds_on_facet _ _ _ _ _ _ q (all_in (all_in Hbounds Hc) He) HF) as Hsum. reals in Hsum. lra.
Qed.
