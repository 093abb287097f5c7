(* A fence marks one level side of some trapezoids. A tour is odd if it hops on or off a marked side an odd number of
   times. Proves two things. To bound odd closed tours from below, it is enough to look at those that visit a
   trapezoid of the fence just once. If there is an odd closed tour, and none from q is shorter than 2r, then the
   eccentricity of q is at least r. *)
From ExactL1 Require Export Atlas.

(* The height of the marked side, for each trapezoid of the fence. *)
Definition fence := table num.
Definition marked (F : fence) (i : positive) (p : point) : bool :=
  match Table.find i F with Some y => if Req_EM_T (snd p) y then true else false | None => false end.
Definition flips (F : fence) (i : positive) (p q : point) := xorb (marked F i p) (marked F i q).

(* Settles an equation between parities by trying all values. *)
Ltac parities :=
  subst; unfold flips in *;
  repeat match goal with |- context [marked ?F ?i ?p] => destruct (marked F i p) end;
  repeat match goal with b : bool |- _ => destruct b end; easy.

Section Tours.
Context {P : region} {A : atlas} (charted : charts P A) (F : fence).

(* Which hops a tour may make, by their trapezoid and by whether they flip the parity. *)
Definition permit := positive -> bool -> Prop.
Definition any_hop : permit := fun _ _ => True.
Definition without (i : positive) (allowed : permit) : permit := fun j flip => j <> i /\ allowed j flip.
Definition flipping_in (l : list positive) : permit := fun j flip => flip = true -> In j l.

(* tour allowed p q L odd: such hops lead from p to q, with a length of at most L and with this parity. *)
Inductive tour (allowed : permit) (p : point) : point -> R -> bool -> Prop :=
| stay L : 0 <= L -> tour allowed p p L false
| hop i q x a b u v : tour allowed p q a u -> has A i q -> has A i x -> allowed i (flips F i q x) ->
    a + l1 q x <= b -> v = xorb u (flips F i q x) -> tour allowed p x b v.

Lemma tour_weaken (allowed allowed' : permit) p q a u : tour allowed p q a u ->
  (forall i x y, allowed i (flips F i x y) -> allowed' i (flips F i x y)) -> forall b, a <= b -> tour allowed' p q b u.
Proof.
  intros Htour Hallowed. induction Htour as [a Ha | i q x c a u v _ IH Hq Hx Hi Ha Hv]; intros b Hb.
  - apply stay. lra.
  - apply (hop _ _ i q x c b u); auto with real. lra.
Qed.

Lemma tour_any_hop allowed p q L u : tour allowed p q L u -> tour any_hop p q L u.
Proof. intro Htour. apply (tour_weaken _ _ _ _ _ _ Htour); [easy | lra]. Qed.

Lemma tour_of_hop (allowed : permit) i p q :
  has A i p -> has A i q -> allowed i (flips F i p q) -> tour allowed p q (l1 p q) (flips F i p q).
Proof. intros Hp Hq Hi. apply (hop _ _ i p q 0 _ false); rewrite ?xorb_false_l; auto using stay with real. Qed.

Lemma tour_joined {allowed p q x a b u v} : tour allowed p q a u -> tour allowed q x b v ->
  forall L w, a + b <= L -> w = xorb u v -> tour allowed p x L w.
Proof.
  intros Hfirst. induction 1 as [b Hb | i y x c b v v' _ IH Hy Hx Hi Hb Hv]; intros L w HL ->.
  - rewrite xorb_false_r. apply (tour_weaken _ _ _ _ _ _ Hfirst); [easy | lra].
  - apply (hop _ _ i y x (a + c) L (xorb u v)); auto with real; [lra | parities].
Qed.

Lemma tour_reversed {allowed p q L u} : tour allowed p q L u -> tour allowed q p L u.
Proof.
  induction 1 as [L HL | i q x a b u v _ IH Hq Hx Hi Hb Hv]; [now apply stay|].
  unfold flips in Hi. rewrite xorb_comm in Hi.
  apply (tour_joined (tour_of_hop allowed i x q Hx Hq Hi) IH); [rewrite l1_symmetric; lra | clear Hi IH; parities].
Qed.

Lemma tour_at_least_l1 {allowed p q L u} : tour allowed p q L u -> l1 p q <= L.
Proof. induction 1 as [|i q x]; [rewrite l1_self | pose proof (l1_triangle p q x)]; lra. Qed.

Lemma path_is_tour p q d : within P p q d -> ~ ~ exists u, tour any_hop p q d u.
Proof.
  intros Hwithin Hnone. apply (by_hops charted (fun x L => exists u, tour any_hop p x L u) p q d); [|easy| |].
  - intros i x y L Hx Hy [u Htour]. eexists. now apply (hop _ _ i x y L _ u); auto with real.
  - exists false. apply stay. lra.
  - intros (L & [u Htour] & HL). apply Hnone. exists u. now apply (tour_weaken _ _ _ _ _ _ Htour).
Qed.

Variable r : R.
Definition odd_are_long (allowed : permit) := forall x L, tour allowed x x L true -> 2 * r <= L.

(** One visit to a trapezoid is enough *)

(* No odd closed tour is short that hops once in the trapezoid i, from x to y, and returns outside it. *)
Definition single_visits_are_long (allowed : permit) (i : positive) := forall x y L,
  has A i x -> has A i y -> tour (without i allowed) y x L (negb (flips F i x y)) -> 2 * r <= l1 x y + L.

(* At a second visit, close up the part between the visits. If that is odd, the whole is long; if not, leave it out. *)
Lemma at_most_one_visit allowed i p q L u : single_visits_are_long allowed i -> tour allowed p q L u ->
  2 * r <= L + l1 q p \/ tour (without i allowed) p q L u \/
  exists x y a b v w, has A i x /\ has A i y /\ tour (without i allowed) p x a v /\ tour (without i allowed) y q b w /\
    a + l1 x y + b <= L /\ u = xorb (xorb v (flips F i x y)) w.
Proof.
  intro Hsingle. induction 1 as [L HL | j q z c L u u' _ IH Hq Hz Hj HL Hu]; [auto using stay|].
  pose proof (l1_triangle q z p) as Hback.
  destruct IH as [Hlong | [Hnone | (x & y & a & b & v & w & Hx & Hy & Hbefore & Hafter & Hc & Hparity)]];
    [left; lra | destruct (Pos.eq_dec j i) as [-> | Hother] ..].
  - do 2 right. exists q, z, c, 0, u, false. rewrite xorb_false_r. repeat split; auto using stay with real. lra.
  - right. left. now apply (hop _ _ j q z c L u).
  - pose proof (tour_at_least_l1 Hbefore). pose proof (tour_at_least_l1 Hafter).
    destruct (bool_dec w (flips F i q y)) as [Heven | Hodd].
    + do 2 right. exists x, z, a, 0, v, false. repeat split; auto using stay with real.
      * pose proof (l1_triangle x y q). pose proof (l1_triangle x q z). lra.
      * clear Hj Hbefore Hafter. parities.
    + left. replace w with (negb (flips F i q y)) in Hafter by now destruct w, (flips F i q y).
      apply (Hsingle q y b Hq Hy) in Hafter. pose proof (l1_triangle q p y). pose proof (l1_triangle p x y). lra.
  - do 2 right. exists x, y, a, (b + l1 q z), v, (xorb w (flips F j q z)). repeat split; auto.
    + apply (hop _ _ j q z b _ w); now auto with real.
    + lra.
    + rewrite Hu, Hparity. apply xorb_assoc.
Qed.

(* The same, where x is on the marked side and y is not. This is what a map can test. *)
Definition passages_are_long (i : positive) := forall x y L, has A i x -> has A i y ->
  marked F i x = true -> marked F i y = false -> tour (without i any_hop) y x L false -> 2 * r <= l1 x y + L.

Lemma one_more_trapezoid i l :
  passages_are_long i -> odd_are_long (flipping_in l) -> odd_are_long (flipping_in (i :: l)).
Proof.
  intros Hpassages Hothers.
  assert (Houtside : forall p q L u, tour (without i (flipping_in (i :: l))) p q L u ->
    tour (flipping_in l) p q L u /\ tour (without i any_hop) p q L u).
  { intros p q L u Htour.
    split; apply (tour_weaken _ _ _ _ _ _ Htour); auto with real; intros j x y [Hj Hflip]; [|easy].
    intros [Hsame | Hin]%Hflip; congruence. }
  assert (Hsingle : single_visits_are_long (flipping_in (i :: l)) i).
  { intros x y L Hx Hy [Htour Hany]%Houtside. destruct (flips F i x y) eqn:Hflip.
    - unfold flips in Hflip. destruct (marked F i x) eqn:Hmx, (marked F i y) eqn:Hmy; try easy; [now apply Hpassages|].
      rewrite l1_symmetric. now apply Hpassages, tour_reversed.
    - apply (Hothers y), (hop _ _ i x y L _ true); rewrite ?Hflip; (easy || lra). }
  intros p L Htour. destruct (at_most_one_visit _ i _ _ _ _ Hsingle Htour)
    as [Hlong | [[Hnone _]%Houtside | (x & y & a & b & v & w & Hx & Hy & Hbefore & Hafter & HL & Hparity)]].
  - rewrite l1_self in Hlong. lra.
  - exact (Hothers _ _ Hnone).
  - enough (2 * r <= l1 x y + (b + a)) by lra. apply (Hsingle x y _ Hx Hy), (tour_joined Hafter Hbefore); [lra|].
    now destruct v, w, (flips F i x y).
Qed.

Theorem all_odd_tours_are_long l :
  (forall i y, Table.find i F = Some y -> In i l) -> Forall passages_are_long l -> odd_are_long any_hop.
Proof.
  intros Hfence Hpassages x L Htour. apply (tour_weaken _ (flipping_in l)) with (b := L) in Htour; [| |lra].
  - clear Hfence. revert x L Htour. induction Hpassages as [|i l Hi _ IH]; [|now apply one_more_trapezoid].
    assert (Heven : forall p q L u, tour (flipping_in []) p q L u -> u = false).
    { induction 1 as [|i q x a b u v _ -> _ _ Hi _ ->]; [easy|]. destruct (flips F i q x); [now destruct Hi | easy]. }
    now intros x L Hodd%Heven.
  - intros i p q _. unfold flipping_in, flips, marked. destruct (Table.find i F) eqn:Hi; [eauto | easy].
Qed.

(** The bound on the eccentricity *)

Section Bound.
(* Suppose that q reaches every point within d < r, though the odd closed tours from q are long. *)
Variables (q : point) (d : R).
Hypothesis odd_long : forall L, tour any_hop q q L true -> 2 * r <= L.
Hypotheses (q_reaches : reaches P q d) (d_short : d < r).
Let short (x : point) (u : bool) := ~ ~ tour any_hop q x d u.

(* Short tours to the two ends of a small hop close up with it to a tour that is too short to be odd. *)
Lemma short_after_small_hop i x y u :
  has A i x -> has A i y -> l1 x y <= r - d -> short x u -> short y (xorb u (flips F i x y)).
Proof.
  intros Hx Hy Hsmall Hshort Hnone. apply Hshort. intro Hto_x.
  apply (path_is_tour _ _ _ (q_reaches y (has_in_domain charted i y Hy))). intros [v Hto_y].
  destruct (bool_dec v (xorb u (flips F i x y))) as [<- | Hdiffers] in Hnone; [easy|].
  assert (Hover : tour any_hop q y r (xorb u (flips F i x y))) by (apply (hop _ _ i x y d r u); (easy || lra)).
  enough (2 * r <= r + d) by lra. apply odd_long, (tour_joined Hover (tour_reversed Hto_y)); [lra|].
  now destruct v, (xorb u _).
Qed.

Lemma short_after_hop i x y u : has A i x -> has A i y -> short x u -> short y (xorb u (flips F i x y)).
Proof.
  intros Hx Hy Hshort. pose (kept p := short p (xorb u (flips F i x p))).
  assert (Hnudge : forall p p', has A i p -> has A i p' -> l1 p p' <= r - d -> kept p -> kept p').
  { intros p p' Hp Hp' Hnear Hkept. unfold kept.
    replace (xorb u _) with (xorb (xorb u (flips F i x p)) (flips F i p p')) by (clear; parities).
    now apply short_after_small_hop. }
  intro Hnone. apply (real_induction (fun t => kept (mix t x y))).
  - pose proof (l1_nonnegative x y). destruct (small_share (r - d) (l1 x y)) as (e & He & Hsmall); [lra ..|].
    intros m Hm. exists e. split; [lra|]. intros t Ht.
    split; intro; (apply Hnudge; [now apply has_convex .. | rewrite l1_along; nra]).
  - rewrite mix_0. unfold kept, flips. now rewrite xorb_nilpotent, xorb_false_r.
  - rewrite mix_1. auto.
Qed.

Lemma short_after_tour x y L u w : tour any_hop x y L w -> short x u -> short y (xorb u w).
Proof.
  intros Htour Hshort. induction Htour as [|i y z a b v w _ IH Hy Hz _ _ ->]; [now rewrite xorb_false_r|].
  rewrite <- xorb_assoc. now apply short_after_hop.
Qed.

(* So no closed tour is odd: short tours of both parities would lead to its start. *)
Lemma no_odd_tour x L : P x -> ~ tour any_hop x x L true.
Proof.
  intros Hx Hodd. apply (path_is_tour _ _ _ (q_reaches x Hx)). intros [u Hto].
  apply (short_after_tour _ _ _ u _ Hodd); [unfold short; auto|]. intro Hother.
  enough (2 * r <= d + d) by lra. apply odd_long, (tour_joined Hto (tour_reversed Hother)); [lra | now destruct u].
Qed.
End Bound.

Theorem odd_tours_bound_eccentricity x L q d :
  (forall L, tour any_hop q q L true -> 2 * r <= L) -> P x -> tour any_hop x x L true -> reaches P q d -> r <= d.
Proof.
  intros Hlong Hx Hodd Hreaches. apply Rnot_lt_le. intro Hshort. now apply (no_odd_tour q d Hlong Hreaches Hshort x L).
Qed.
End Tours.

Arguments tour : clear implicits.
Arguments passages_are_long : clear implicits.
