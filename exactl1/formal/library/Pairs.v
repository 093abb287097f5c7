(* The cover of pairs, step by step as in the specification. Proves that a cover which empties the stack shows that
   two points, one of each side, are no farther apart than D plus the allowances of their pieces. *)
From ExactL1 Require Export Heights.

Inductive side := First | Second.
Record route := Route { route_source : positive; route_weight : num; first_apex : spot; second_apex : spot }.
Inductive pair_step :=
| Pivot (source : positive)
| Average (a b : positive)
| Split (which : side) (trapezoids : list positive)
| Pick (parts : list positive)
| Divide (which : side) (l : line)  (* the rule `cut` *)
| Mixture (routes : list route)
| View
| Done.

(* `Among` is the symmetric task. *)
Inductive task := Among (pieces : list piece) | Between (first second : list piece).
Definition first_side (t : task) := match t with Among Xs | Between Xs _ => Xs end.
Definition second_side (t : task) := match t with Among Ys | Between _ Ys => Ys end.

Definition halves := list piece -> list piece * list piece.
Definition by_test (test : piece -> bool) : halves := fun Xs => (filter test Xs, filter (fun X => negb (test X)) Xs).
Definition with_shape (X : piece) (F : polygon) := if is_empty F then [] else [Piece (place X) (part X) (extra X) F].
Definition by_line (l : line) : halves := fun Xs =>
  let parts := map (fun X => (X, cut l (shape X))) Xs in
  (flat_map (fun '(X, (lower, _)) => with_shape X lower) parts,
   flat_map (fun '(X, (_, upper)) => with_shape X upper) parts).

Definition divided (halve : halves) (which : side) (t : task) : list task :=
  match t, which with
  | Among Xs, First => let (first, rest) := halve Xs in [Between first Xs; Among rest]
  | Among Xs, Second => let (first, rest) := halve Xs in [Between Xs first; Among rest]
  | Between Xs Ys, First => let (first, rest) := halve Xs in [Between first Ys; Between rest Ys]
  | Between Xs Ys, Second => let (first, rest) := halve Ys in [Between Xs first; Between Xs rest]
  end.

Section Cover.
(* No height should be below `lowest`. Soundness does not depend on that, but a sound step might fail. *)
Variables (source : positive -> distance_map) (D lowest : num).

(* The pieces of Xs whose height, with that of the tallest piece of Ys, is above D. *)
Definition still_open (height : height_function) (Xs Ys : list piece) :=
  let limit := reduce (D - tallest height lowest Ys) in filter (fun X => limit <? height X limit) Xs.
Definition dropped (height : height_function) (t : task) : task :=
  match t with
  | Among Xs => Among (still_open height Xs Xs)
  | Between Xs Ys => Between (still_open height Xs Ys) (still_open height Ys Xs)
  end.

Definition mixture_closes (routes : list route) (Xs Ys : list piece) :=
  let towards (apex : route -> spot) := map (fun r => (route_weight r, source (route_source r), apex r)) routes in
  all (fun r => zero <=? route_weight r) routes &&& (mass (map fst (towards first_apex)) =? one) &&&
  (tallest (mixture_height (towards first_apex)) lowest Xs +
   tallest (mixture_height (towards second_apex)) lowest Ys <=? D)%num.

Definition in_view (X Y : piece) :=
  Pos.eqb (place X) (place Y) &&&
  all (fun u => all (fun v => l1_num u v <=? raised (extra Y) v (raised (extra X) u D)) (shape Y)) (shape X).

(* The tasks that take the place of t, the top one first. *)
Definition apply_step (step : pair_step) (t : task) : option (list task) :=
  let Xs := first_side t in let Ys := second_side t in
  let ends (closed : bool) := if closed then Some [] else None in
  match step with
  | Pivot n => Some [dropped (pivot_height (source n)) t]
  | Average a b => Some [dropped (average_height (source a) (source b)) t]
  | Split which listed => let test := among listed in Some (divided (by_test (fun X => test (place X))) which t)
  | Pick listed => let test := among listed in Some (divided (by_test (fun X => test (part X))) First t)
  | Divide which l => Some (divided (by_line l) which t)
  | Mixture routes => ends (is_empty Xs ||| is_empty Ys ||| mixture_closes routes Xs Ys)
  | View => ends (all (fun X => all (in_view X) Ys) Xs)
  | Done => ends (is_empty Xs ||| is_empty Ys)
  end.

Fixpoint closes (steps : list pair_step) (stack : list task) : bool :=
  match steps, stack with
  | _, [] => true
  | [], _ => false
  | step :: rest, t :: below => match apply_step step t with Some new => closes rest (new ++ below) | None => false end
  end.

Context {P : region} {A : atlas} (charted : charts P A) (sources_exact : forall n, exact P A (source n)).

Definition close (Xs Ys : list piece) :=
  forall p q a b, covered A Xs p a -> covered A Ys q b -> within P p q (D + a + b).
Definition is_true (t : task) := close (first_side t) (second_side t).

Lemma sides_swapped p q a b : within P q p (D + b + a) -> within P p q (D + a + b).
Proof. intros Hwithin%within_reversed. apply (within_weaken _ _ _ _ _ Hwithin). lra. Qed.

Definition loses_nothing (halve : halves) :=
  forall Xs p a, covered A Xs p a -> covered A (fst (halve Xs)) p a \/ covered A (snd (halve Xs)) p a.

Lemma by_test_loses_nothing test : loses_nothing (by_test test).
Proof.
  intros Xs p a (X & HX & Hp).
  destruct (test X) eqn:Htest; [left | right]; exists X; cbn; now rewrite filter_In, Htest.
Qed.

Lemma by_line_loses_nothing l : loses_nothing (by_line l).
Proof.
  intros Xs p a (X & HX%(in_map (fun X => (X, cut l (shape X)))) & [Hp Hshape%(cut_covers l)] & Ha).
  assert (Hkept : forall F, spans F p -> In (Piece (place X) (part X) (extra X) F) (with_shape X F))
    by (intros [|v F] HF; [now apply spans_nothing in HF | now left]).
  destruct (cut l (shape X)) as [lower upper], Hshape as [Hshape | Hshape]; [left | right];
    eexists; (split; [apply in_flat_map; eexists; split; [exact HX | exact (Hkept _ Hshape)] | easy]).
Qed.

Lemma divided_sound halve which t : loses_nothing halve -> Forall is_true (divided halve which t) -> is_true t.
Proof.
  intros Hhalve Hnew p q a b Hp Hq. pose proof (Hhalve _ _ _ Hp) as Hp'. pose proof (Hhalve _ _ _ Hq) as Hq'.
  destruct t as [Xs | Xs Ys], which; cbn [divided first_side second_side] in *;
    destruct (halve _) as [X Y] eqn:Hhalves in Hnew; rewrite ?Hhalves in *;
    pose proof (Forall_inv Hnew) as Htop; pose proof (Forall_inv (Forall_inv_tail Hnew)) as Hnext;
    destruct Hp', Hq'; auto using sides_swapped.
Qed.

Lemma still_open_sound ways height Xs Ys p q a b : val (mass ways) = 1 -> @measures P A ways height ->
  covered A Xs p a -> covered A Ys q b -> covered A (still_open height Xs Ys) p a \/ within P p q (D + a + b).
Proof.
  intros Hmass Hheight (X & HX & Hp & <-) Hq. unfold still_open. set (limit := reduce _).
  destruct (leb_spec (height X limit) limit) as [Hlow | Hhigh]; [right | left].
  - apply (mean_triangle ways _ _ (height X limit + allowed (extra X) p) (tallest height lowest Ys + b));
      [easy | now apply Hheight | ..].
    + now apply (tallest_measures (A := A)).
    + unfold limit in Hlow at 2. reals in Hlow. lra.
  - exists X. rewrite filter_In, ltb_lt. repeat split; (apply Hp || easy || lra).
Qed.

Lemma dropped_sound ways height t :
  val (mass ways) = 1 -> @measures P A ways height -> Forall is_true [dropped height t] -> is_true t.
Proof.
  intros Hmass Hheight Hnew%Forall_inv p q a b Hp Hq.
  destruct (still_open_sound ways height _ _ p q a b Hmass Hheight Hp Hq); [|easy].
  destruct (still_open_sound ways height _ _ q p b a Hmass Hheight Hq Hp); [|now apply sides_swapped].
  destruct t; now apply Hnew.
Qed.

Lemma mixture_sound routes Xs Ys : mixture_closes routes Xs Ys = true -> close Xs Ys.
Proof.
  unfold mixture_closes. intros Htests p q a b Hp Hq. rewrite !and_true in Htests.
  destruct Htests as [[Hweights Hmass] Hsum].
  reals in Hmass. reals in Hsum.
  assert (Hmeasures : forall apex, @measures P A (map (fun r => (route_weight r, source (route_source r))) routes)
    (mixture_height (map (fun r => (route_weight r, source (route_source r), apex r)) routes))).
  { intro apex. erewrite <- (map_map (fun r => (route_weight r, source (route_source r), apex r)) fst).
    apply mixture_measures. intros w m v (r & [= <- <- _] & Hr%(all_in Hweights))%in_map_iff. now reals in Hr. }
  rewrite map_map in Hmass.
  apply (tallest_measures _ _ lowest _ _ _ (Hmeasures first_apex)) in Hp.
  apply (tallest_measures _ _ lowest _ _ _ (Hmeasures second_apex)) in Hq.
  apply (mean_triangle _ _ _ _ _ _ Hmass Hp Hq). lra.
Qed.

Lemma in_view_sound X Y p q : in_view X Y = true -> covers A X p -> covers A Y q ->
  within P p q (D + allowed (extra X) p + allowed (extra Y) q).
Proof.
  intros [Hplace%Pos.eqb_eq Hcorners]%and_true [Hp HX] [Hq HY]. rewrite Hplace in Hp.
  apply (within_weaken _ _ _ _ _ (within_trapezoid charted _ _ _ Hp Hq)).
  revert HY. apply (allowed_at_corners (l1 p)); [apply l1_convex|]. intros v Hv. rewrite l1_symmetric.
  enough (l1 (pt v) p <= D + allowed (extra Y) (pt v) + allowed (extra X) p) by lra.
  revert HX. apply (allowed_at_corners (l1 (pt v))); [apply l1_convex|].
  intros u Hu. pose proof (all_in (all_in Hcorners Hu) Hv) as Hclose. cbn beta in Hclose. reals in Hclose.
  rewrite l1_symmetric. lra.
Qed.

Lemma empty_side_close Xs Ys : is_empty Xs ||| is_empty Ys = true -> close Xs Ys.
Proof. intros Hempty p q a b (X & HX & _) (Y & HY & _). now destruct Xs, Ys. Qed.

Lemma apply_step_sound step t new : apply_step step t = Some new -> Forall is_true new -> is_true t.
Proof.
  destruct step as [n | a b | which listed | listed | which l | routes | |]; cbn [apply_step].
  - intros [= <-]. apply (dropped_sound [(one, source n)]); [cbn; reals; lra | now apply pivot_measures].
  - intros [= <-]. apply (dropped_sound [(half, source a); (half, source b)]);
      [cbn; reals; lra | now apply average_measures].
  - intros [= <-]. apply divided_sound, by_test_loses_nothing.
  - intros [= <-]. apply (divided_sound _ First), by_test_loses_nothing.
  - intros [= <-]. apply divided_sound, by_line_loses_nothing.
  - destruct (_ ||| mixture_closes _ _ _) eqn:Htest; [intros _ _ | easy].
    apply or_true in Htest as [Hempty | Hmixture]; [now apply empty_side_close | now apply (mixture_sound routes)].
  - destruct (all _ _) eqn:Htest; [intros _ _ | easy]. intros p q a b (X & HX & Hp & <-) (Y & HY & Hq & <-).
    apply (in_view_sound X Y); auto. exact (all_in (all_in Htest HX) HY).
  - destruct (_ ||| is_empty _) eqn:Htest; [intros _ _ | easy]. now apply empty_side_close.
Qed.

Theorem closes_sound steps : forall stack, closes steps stack = true -> Forall is_true stack.
Proof.
  induction steps as [|step rest IH]; intros [|t below]; cbn [closes]; try easy.
  destruct (apply_step step t) as [new|] eqn:Hstep; [|easy]. intros [Hnew Hbelow]%IH%Forall_app.
  constructor; eauto using apply_step_sound.
Qed.

(* A cover from some parts to the whole domain bounds the eccentricity on the parts. *)
Corollary closes_reaches steps parts p a :
  closes steps [Between parts (whole_pieces A)] = true -> covered A parts p a -> reaches P p (D + a).
Proof.
  intros Hclose%closes_sound%Forall_inv Hp q Hq. rewrite <- (Rplus_0_r (D + a)).
  apply Hclose; [easy | now apply (whole_pieces_cover P)].
Qed.
End Cover.
