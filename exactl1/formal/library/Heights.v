(* Upper bounds on a weighted mean of distances less a piece's allowance: the heights of `pivot`, `average` and
   `mixture`. Proves that each is such a bound, and that two heights add up to a bound on the distance. *)
From ExactL1 Require Export Maps Tilt.

(* A polygon in the trapezoid `place`. `part` is the number of the part that it was cut from, for the rule `pick`.
   Only the parts of a tiling have an allowance, which is their function. *)
Record piece := Piece { place : positive; part : positive; extra : allowance; shape : polygon }.
Definition covers (A : atlas) (X : piece) : region := fun p => has A (place X) p /\ spans (shape X) p.
(* A piece of the side holds p, and allows it the amount a. *)
Definition covered (A : atlas) (side : list piece) (p : point) (a : R) :=
  exists X, In X side /\ covers A X p /\ allowed (extra X) p = a.
Definition whole_pieces (A : atlas) := map (fun '(i, T) => Piece i 1 None (corners T)) (tiles A).

Lemma whole_pieces_cover P A p : charts P A -> P p -> covered A (whole_pieces A) p 0.
Proof.
  intros charted (i & T & Htile & Hi & Hp%corners_span)%(in_some_tile charted).
  exists (Piece i 1 None (corners T)). split; [|easy].
  exact (in_map (fun '(i, T) => Piece i 1 None (corners T)) _ _ Htile).
Qed.

(** The highest value on a polygon of the least cone less an allowance

    Each function takes a floor, and gives the floor if its own value is no higher. That spares most of the work. *)

Definition on_parts (l : line) (lower upper : polygon -> num -> num) (F : polygon) (floor : num) : num :=
  let parts := cut l F in lower (fst parts) (upper (snd parts) floor).
Definition through_apex (c : cone) := Line one zero (zero - fst (apex c)).
(* The function c - d, on a polygon on which both are linear. *)
Definition difference (c d : cone) (F : polygon) : line :=
  let linear (c : cone) :=
    let s := facing [apex c] F in
    Line (rise_num (fst s) zero one) (rise_num (snd s) zero one) (weight c + tilt_num s (apex c) (zero, zero)) in
  let f := linear c in let g := linear d in Line (per_x f - per_x g) (per_y f - per_y g) (constant f - constant g).
Definition stays_under (g : allowance) (c : cone) (F : polygon) (floor : num) :=
  all (fun v => value_num c v <=? raised g v floor) F.

(* Cut where c or the next rival bends, and where they cross. Go on with the lower of the two on each part. Apexes
   are on the level sides of the trapezoid, so vertical cuts make the cones linear. Soundness needs none of this. *)
Fixpoint highest (g : allowance) (rivals : list cone) (c : cone) (F : polygon) (floor : num) : num :=
  match rivals with
  | [] => excess g (value_num c) floor F
  | d :: rest =>
      if some (fun c => stays_under g c F floor) (c :: rivals) then floor else
      let crossed F := on_parts (difference c d F) (highest g rest c) (highest g rest d) F in
      let bent := on_parts (through_apex d) crossed crossed in
      on_parts (through_apex c) bent bent F floor
  end.

Definition bounds_cones (g : allowance) (cones : list cone) (f : polygon -> num -> num) :=
  forall F (floor : num), floor <= f F floor /\ forall p, spans F p -> below cones p (f F floor + allowed g p).

Lemma on_parts_bounds g cones l lower upper :
  bounds_cones g cones lower -> bounds_cones g cones upper -> bounds_cones g cones (on_parts l lower upper).
Proof.
  intros Hlower Hupper F floor. unfold on_parts. destruct (Hupper (snd (cut l F)) floor) as [Hfloor Hup].
  destruct (Hlower (fst (cut l F)) (upper (snd (cut l F)) floor)) as [Hmiddle Hlow].
  split; [lra|]. intros p [Hp | Hp]%(cut_covers l); [auto|]. apply (below_weaken _ _ _ _ (Hup _ Hp)). lra.
Qed.

Lemma highest_bounds g cones rivals :
  forall c, In c cones -> incl rivals cones -> bounds_cones g cones (highest g rivals c).
Proof.
  induction rivals as [|d rest IH]; intros c Hc Hrivals F floor; cbn [highest].
  - split; [apply largest_floor|]. intros p Hp. exists c. eauto using excess_at_corner, value_convex, val_value.
  - destruct (some _ _) eqn:Hunder.
    + apply some_true in Hunder as (e & He & Hunder). split; [lra|]. intros p Hp. exists e.
      split; [now apply (incl_cons Hc Hrivals)|]. revert Hp.
      apply allowed_at_corners; [apply value_convex|]. intros v Hv%(all_in Hunder). now reals in Hv.
    + apply incl_cons_inv in Hrivals as [Hd Hrest].
      assert (Hcrossed :
        bounds_cones g cones (fun F => on_parts (difference c d F) (highest g rest c) (highest g rest d) F))
        by (intro G; apply on_parts_bounds; auto).
      apply on_parts_bounds; now apply on_parts_bounds.
Qed.

(** Weighted sums of cones *)

Fixpoint total (terms : list (num * cone)) (p : point) : R :=
  match terms with [] => 0 | (w, c) :: rest => w * value c p + total rest p end.
Fixpoint total_num (terms : list (num * cone)) (v : spot) : num :=
  match terms with [] => zero | (w, c) :: rest => w * value_num c v + total_num rest v end.

Lemma val_total terms v : val (total_num terms v) = total terms (pt v).
Proof. induction terms as [|[w c] rest IH]; cbn [total total_num]; reals; congruence. Qed.

(** Heights *)

Definition height_function := piece -> num -> num.
(* Sources with their weights. *)
Definition blend := list (num * distance_map).
Definition mass (ways : blend) : num := fold_right (fun way => add (fst way)) zero ways.

Definition pivot_height (m : distance_map) : height_function := fun X floor =>
  match cones m (place X) with [] => floor | c :: rivals => highest (extra X) rivals c (shape X) floor end.

Definition average_height (a b : distance_map) : height_function := fun X floor =>
  let twice := (floor + floor)%num in
  let peak (pair : cone * cone) :=
    let sum v := (value_num (fst pair) v + value_num (snd pair) v)%num in
    excess (extra X) (fun v => lowered (extra X) v (sum v)) twice (shape X) in
  match list_prod (cones a (place X)) (cones b (place X)) with
  | [] => floor
  | first :: others =>
      let best := snd (cheapest peak first others) in if best <=? twice then floor else reduce (half * best)
  end.

(* Of each map, the cone that is least at the spot which the route names. *)
Fixpoint chosen (i : positive) (routes : list (num * distance_map * spot)) : list (num * cone) :=
  match routes with
  | [] => []
  | (w, m, v) :: rest =>
      match cones m i with
      | [] => []
      | c :: others => (w, fst (cheapest (fun c => value_num c v) c others)) :: chosen i rest
      end
  end.
Definition mixture_height (routes : list (num * distance_map * spot)) : height_function := fun X floor =>
  excess (extra X) (total_num (chosen (place X) routes)) floor (shape X).

Definition tallest (height : height_function) (floor : num) (side : list piece) : num := fold_right height floor side.

Section Heights.
Context {P : region} {A : atlas}.

(* There are paths from the sources to p whose lengths have a weighted sum of at most h. *)
Fixpoint mean_within (ways : blend) (p : point) (h : R) : Prop :=
  match ways with
  | [] => 0 <= h
  | (w, m) :: rest => 0 <= w /\ exists L, within P (pt (origin m)) p L /\ mean_within rest p (h - w * L)
  end.

Lemma mean_weaken ways p : forall a b, mean_within ways p a -> a <= b -> mean_within ways p b.
Proof.
  induction ways as [|[w m] rest IH]; cbn; intros a b; [lra|]. intros (Hw & L & HL & Hrest) Hab.
  split; [easy|]. exists L. split; [easy|]. apply (IH _ _ Hrest). lra.
Qed.

(* The shortest of the ways from p by a source to q is no longer than their mean. *)
Theorem mean_triangle ways p q a b D :
  val (mass ways) = 1 -> mean_within ways p a -> mean_within ways q b -> a + b <= D -> within P p q D.
Proof.
  intros Hmass Hp Hq HD.
  enough (Hcases : within P p q D \/ val (mass ways) = 0 /\ 0 <= a + b \/ mass ways * D < a + b)
    by (rewrite Hmass in Hcases; destruct Hcases; [easy | lra]).
  clear Hmass HD. revert a b Hp Hq.
  induction ways as [|[w m] rest IH]; cbn [mean_within mass fold_right fst]; intros a b.
  { reals. right. lra. }
  fold (mass rest). reals. intros (Hw & L & HL & Hp) (_ & L' & HL' & Hq).
  destruct (Rle_dec (L + L') D) as [Hshort | Hlong].
  - left. apply (within_weaken _ _ _ (L + L')); eauto using within_joined, within_reversed.
  - destruct (IH _ _ Hp Hq) as [Hdone | [[-> Hrest] | Hrest]]; [now left | right ..]; [|right; nra].
    destruct Hw as [Hw | Hw]; [right; nra | left; rewrite <- Hw in *; lra].
Qed.

Definition measures (ways : blend) (height : height_function) :=
  forall X (floor : num), floor <= height X floor /\
    forall p, covers A X p -> mean_within ways p (height X floor + allowed (extra X) p).

Lemma tallest_measures ways height floor side p a :
  measures ways height -> covered A side p a -> mean_within ways p (tallest height floor side + a).
Proof.
  intros Hheight (X & Hin & Hp & <-). induction side as [|Y side IH]; [easy|]. cbn [tallest fold_right].
  destruct Hin as [-> | Hin]; [now apply Hheight|]. apply (mean_weaken _ _ _ _ (IH Hin)), Rplus_le_compat_r, Hheight.
Qed.

Lemma mean_of_one m p h : mean_within [(one, m)] p h <-> within P (pt (origin m)) p h.
Proof.
  cbn. rewrite val_one. split.
  - intros (_ & L & HL & Hh). apply (within_weaken _ _ _ _ _ HL). lra.
  - intro Hh. split; [lra|]. exists h. split; [easy | lra].
Qed.

Theorem pivot_measures m : exact P A m -> measures [(one, m)] (pivot_height m).
Proof.
  intros Hm X floor. unfold pivot_height. destruct (cones m (place X)) as [|c rivals] eqn:Hcones.
  - split; [lra|]. intros p [Hp _]. now apply (cones_everywhere _ _ _ Hm) in Hp.
  - destruct (highest_bounds (extra X) (c :: rivals) rivals c) with (F := shape X) (floor := floor)
      as [Hfloor Hbelow]; auto with datatypes.
    split; [easy|]. intros p [Hp (e & He & Hlow)%Hbelow]. rewrite <- Hcones in He.
    apply mean_of_one, (within_weaken _ _ _ (value e p)); eauto using cones_are_paths.
Qed.

Theorem average_measures a b : exact P A a -> exact P A b -> measures [(half, a); (half, b)] (average_height a b).
Proof.
  intros Ha Hb X floor. unfold average_height. destruct (list_prod _ _) as [|first others] eqn:Hpairs.
  { split; [lra|]. intros p [Hp _].
    pose proof (cones_everywhere _ _ _ Ha _ _ Hp). pose proof (cones_everywhere _ _ _ Hb _ _ Hp).
    now destruct (cones a _), (cones b _). }
  set (peak := fun pair : cone * cone => _). destruct (cheapest_in peak others first) as [Hbest ->].
  destruct (fst (cheapest _ _ _)) as [c d]. rewrite <- Hpairs in Hbest. apply in_prod_iff in Hbest as [Hc Hd].
  set (h := if _ <=? _ then _ else _).
  assert (Hh : floor <= h /\ peak (c, d) <= 2 * h).
  { unfold h. destruct (leb_spec (peak (c, d)) (floor + floor)); autorewrite with reals in *; lra. }
  split; [easy|]. intros p [Hp Hshape].
  assert (value c p + value d p - allowed (extra X) p <= peak (c, d) + allowed (extra X) p).
  { apply (excess_at_corner (fun p => value c p + value d p - allowed (extra X) p)); [|intro; now reals | easy].
    intros x y t Ht. rewrite allowed_mix.
    pose proof (value_convex c x y t Ht). pose proof (value_convex d x y t Ht). lra. }
  cbn [mean_within]. rewrite val_half.
  split; [lra|]. exists (value c p). split; [eauto using cones_are_paths|].
  split; [lra|]. exists (value d p). split; [eauto using cones_are_paths | lra].
Qed.

Theorem mixture_measures routes :
  (forall w m v, In (w, m, v) routes -> 0 <= val w /\ exact P A m) -> measures (map fst routes) (mixture_height routes).
Proof.
  intros Hroutes X floor. split; [apply largest_floor|]. intros p [Hp Hshape]. unfold mixture_height.
  enough (Hterms : let terms := chosen (place X) routes in
    mean_within (map fst routes) p (total terms p) /\ convex_function (total terms)).
  { destruct Hterms as [Hmean Hconvex]. apply (mean_weaken _ _ _ _ Hmean), excess_at_corner; auto using val_total. }
  induction routes as [|[[w m] v] rest IH]; cbn [chosen map fst mean_within].
  { split; [cbn; lra|]. intros x y t _. cbn. lra. }
  destruct (Hroutes w m v) as [Hw Hm]; [now left|]. destruct IH as [Hmean Hconvex]; [eauto with datatypes|].
  destruct (cones m (place X)) as [|first others] eqn:Hcones; [now apply (cones_everywhere _ _ _ Hm) in Hp|].
  destruct (cheapest_in (fun c => value_num c v) others first) as [Hc _]. rewrite <- Hcones in Hc.
  set (c := fst (cheapest _ _ _)) in *. repeat split; [easy | ..].
  - exists (value c p). split; [eauto using cones_are_paths|]. apply (mean_weaken _ _ _ _ Hmean). cbn [total]. lra.
  - intros x y t Ht. cbn [total]. specialize (Hconvex x y t Ht).
    pose proof (Rmult_le_compat_l w _ _ Hw (value_convex c x y t Ht)). lra.
Qed.

(* The upper half of the rules `center` and `eccentricity`. *)
Theorem pivot_reaches m (e : num) :
  charts P A -> exact P A m -> tallest (pivot_height m) e (whole_pieces A) <= e -> reaches P (pt (origin m)) e.
Proof.
  intros charted Hm Htallest q Hq. apply mean_of_one.
  apply (mean_weaken _ _ (tallest (pivot_height m) e (whole_pieces A) + 0)); [|lra].
  apply tallest_measures; eauto using pivot_measures, whole_pieces_cover.
Qed.
End Heights.
