(* Evidence that Statement.v means what it says. Proves laws of the measures, shows that none of them holds for a
   trivial reason, and works out boxes by hand. It does not use the checker, and the checker does not use it. *)
From Coq Require Import Qreals.
From ExactL1 Require Import Paths Parity.

Section Laws.
Variable P : region.

(** The distance is a metric on P, and no less than the straight one. *)

Theorem distance_unique p q a b : distance P p q a -> distance P p q b -> a = b.
Proof. apply least_unique. Qed.

Theorem distance_symmetric p q d : distance P p q d -> distance P q p d.
Proof. intros [Hwithin Hleast]. split; auto using within_reversed. Qed.

Theorem distance_triangle p q r a b c : distance P p q a -> distance P q r b -> distance P p r c -> c <= a + b.
Proof. intros [Hpq _] [Hqr _] [_ Hleast]. eauto using within_joined. Qed.

Theorem distance_at_least_l1 p q d : distance P p q d -> l1 p q <= d.
Proof. intros [Hwithin _]. now apply (straight_is_shortest P). Qed.

Theorem distance_in_sight p q : sees P p q -> distance P p q (l1 p q).
Proof. intro Hsees. split; [now apply within_segment | apply straight_is_shortest]. Qed.

Theorem distance_zero p q : distance P p q 0 <-> P p /\ p = q.
Proof.
  split.
  - intro Hzero. split; [exact (within_start _ _ _ _ (proj1 Hzero))|]. apply distance_at_least_l1 in Hzero.
    destruct p, q. f_equal; by_cases.
  - intros [Hp <-]. rewrite <- (l1_self p). apply distance_in_sight. intros t _. now rewrite mix_same.
Qed.

Theorem distance_needs_ends p q d : distance P p q d -> P p /\ P q.
Proof. intros [Hwithin _]. split; [exact (within_start _ _ _ _ Hwithin) | exact (within_end _ _ _ _ Hwithin)]. Qed.

Theorem distance_is_attained p q d : distance P p q d -> exists bends, path P p bends q d.
Proof.
  intros [(bends & L & Hpath & HL) Hleast]. exists bends. replace d with L; [easy|].
  apply (Rle_antisym _ _ HL), Hleast. exists bends, L. auto with real.
Qed.

(** The diameter and the eccentricity are the largest distances, and the radius is the least eccentricity. *)

Theorem distance_at_most_diameter p q d D : distance P p q d -> diameter P D -> d <= D.
Proof. intros Hd [Hall _]. destruct (distance_needs_ends _ _ _ Hd). now apply Hd, Hall. Qed.

Theorem nothing_less_than_diameter D d : diameter P D -> d < D -> ~ forall p q, P p -> P q -> within P p q d.
Proof. intros [_ Hleast] Hless Hall. enough (D <= d) by lra. apply Hleast. unfold reaches. auto. Qed.

Theorem distance_at_most_eccentricity p q d e : distance P p q d -> eccentricity P p e -> d <= e.
Proof. intros Hd [Hall _]. destruct (distance_needs_ends _ _ _ Hd). now apply Hd, Hall. Qed.

Theorem radius_at_most_eccentricity p r e : radius P r -> eccentricity P p e -> r <= e.
Proof.
  intros [(c & Hc & _) Hleast] He. apply Hleast. exists p.
  split; [apply (eccentricity_in_region P p e); eauto | apply He].
Qed.

Theorem radius_and_diameter r D : radius P r -> diameter P D -> r <= D <= 2 * r.
Proof.
  intros [(c & Hc & Hreaches) Hleast_r] [Hall Hleast_D]. split; [eauto|]. replace (2 * r) with (r + r) by ring.
  apply Hleast_D. intros p Hp q Hq. apply (within_joined _ _ c); auto using within_reversed.
Qed.

(** No measure holds for lack of points. *)

Theorem empty_has_no_measures d : (forall p, ~ P p) -> ~ diameter P d /\ ~ radius P d /\ forall p, ~ eccentricity P p d.
Proof.
  intro Hempty. repeat split.
  - intros [_ Hleast]. enough (d <= d - 1) by lra. apply Hleast. now intros p Hp%Hempty.
  - now intros [(p & Hp%Hempty & _) _].
  - intros p [_ Hleast]. enough (d <= d - 1) by lra. apply Hleast. now intros q Hq%Hempty.
Qed.

(** A path jumps no gap, and must go round a wall however thin it is. *)

(* A path from the left of the abscissa x to its right has a point with that abscissa. *)
Lemma path_meets_abscissa x p q d : within P p q d -> fst p <= x <= fst q ->
  exists m, P m /\ fst m = x /\ l1 p m + l1 m q <= d.
Proof.
  assert (Hsegment : forall p q, sees P p q -> fst p <= x <= fst q ->
    exists m, P m /\ fst m = x /\ l1 p m + l1 m q = l1 p q).
  { intros a b Hsees (t & Ht & Hx)%share_between. exists (mix t a b). repeat split; auto.
    pose proof (l1_along 0 t a b) as Hto. pose proof (l1_along t 1 a b) as Hfrom.
    rewrite mix_0 in Hto. rewrite mix_1 in Hfrom. lra. }
  intro Hwithin. apply (proj2 (A := l1 p q <= d)). revert p q d Hwithin. refine (within_induction P _ _ _ _).
  - intros p q Hsees. split; [lra|]. intros (m & Hm & Hx & Hlength)%(Hsegment _ _ Hsees). exists m.
    repeat split; (easy || lra).
  - intros p q r d Hsees [Hstraight IH]. pose proof (l1_triangle p q r). split; [lra|]. intro Hx.
    destruct (Rle_dec x (fst q)).
    + destruct (Hsegment p q) as (m & Hm & Hat & Hlength); [easy | lra |]. pose proof (l1_triangle m q r).
      exists m. repeat split; (easy || lra).
    + destruct IH as (m & Hm & Hat & Hlength); [lra|]. pose proof (l1_triangle p q m). exists m.
      repeat split; (easy || lra).
  - intros p q a b [Hstraight IH] Hab. split; [lra|]. intros (m & Hm & Hx & Hlength)%IH. exists m.
    repeat split; (easy || lra).
Qed.

Theorem no_path_over_a_gap x p q d : (forall y, ~ P (x, y)) -> fst p <= x <= fst q -> ~ within P p q d.
Proof.
  intros Hgap Hx Hwithin. destruct (path_meets_abscissa x p q d) as ([x' y] & Hm & <- & _); auto. exact (Hgap y Hm).
Qed.

Theorem path_goes_round_a_wall h d : (forall y, y < h -> ~ P (0, y)) -> within P (-1, 0) (1, 0) d -> 2 + 2 * h <= d.
Proof.
  intros Hwall Hwithin. destruct (path_meets_abscissa 0 _ _ _ Hwithin) as ([x y] & Hm & Hx & Hlength); [cbn; lra|].
  cbn in Hx. subst x. destruct (Rlt_dec y h); [now destruct (Hwall y) | by_cases].
Qed.
End Laws.

(** Rings *)

Theorem direction_of_an_edge_is_irrelevant p a b : crosses p (a, b) = crosses p (b, a).
Proof.
  destruct p as [x y]. unfold crosses. cbn [fst snd]. destruct (real a) as [x1 y1], (real b) as [x2 y2].
  destruct (Req_dec y1 y2) as [-> | Hslanted]; [now rewrite xorb_nilpotent|].
  rewrite xorb_comm. do 2 f_equal. field. lra.
Qed.

Definition box (x0 x1 y0 y1 : Q) := [(x0, y0); (x1, y0); (x1, y1); (x0, y1)].

(* Work out the crossings of level and upright edges. *)
Local Ltac count_crossings :=
  unfold inside; rewrite parity_counts; cbn [flat_map box edges combine tl firstn app parity];
  unfold crosses, less; cbn [real fst snd];
  rewrite !xorb_nilpotent, !(Rminus_diag_eq _ _ eq_refl), !Rmult_0_r; unfold Rdiv; rewrite !Rmult_0_l, !Rplus_0_r;
  repeat (destruct (Rlt_dec _ _); try (exfalso; lra); cbn [xorb andb]); cbn.

Section Box.
Variables x0 x1 y0 y1 : Q.
Hypotheses (wide : Q2R x0 < Q2R x1) (tall : Q2R y0 < Q2R y1).
Let P := domain [box x0 x1 y0 y1].
Let size := (Q2R x1 - Q2R x0) + (Q2R y1 - Q2R y0).
Let middle : point := ((Q2R x0 + Q2R x1) / 2, (Q2R y0 + Q2R y1) / 2).

Lemma inside_box x y : inside [box x0 x1 y0 y1] (x, y) <-> Q2R x0 <= x < Q2R x1 /\ Q2R y0 <= y < Q2R y1.
Proof. count_crossings; split; (easy || lra). Qed.

(* The domain has all four sides, though `inside` has only two. *)
Theorem domain_of_box p : P p <-> Q2R x0 <= fst p <= Q2R x1 /\ Q2R y0 <= snd p <= Q2R y1.
Proof.
  destruct p as [x y]. cbn [fst snd]. split.
  - assert (Hgap : forall a b, a < b -> 0 < b - a) by (intros; lra).
    intro Hp. repeat split; apply Rnot_lt_le; intros Hout%Hgap;
      destruct (Hp _ Hout) as ([x' y'] & Hinside%inside_box & Hnear); by_cases.
  - intros Hp e He. destruct (small_share e _ He (l1_nonnegative (x, y) middle)) as (t & Ht & Hsmall).
    exists (mix t (x, y) middle). split.
    + clear Hsmall. apply inside_box. cbn. repeat split; nra.
    + rewrite <- (mix_0 (x, y) middle) at 1. rewrite l1_along; lra.
Qed.

Lemma within_box p q d : P p -> P q -> within P p q d <-> l1 p q <= d.
Proof.
  intros Hp Hq. split; [apply straight_is_shortest|]. apply within_weaken, within_segment. intros t Ht.
  rewrite domain_of_box in *. cbn. repeat split; nra.
Qed.

Theorem diameter_of_box : diameter P size.
Proof.
  split.
  - intros p Hp q Hq. apply within_box; auto. rewrite domain_of_box in *. unfold size. by_cases.
  - intros d Hall. assert (P (Q2R x0, Q2R y0) /\ P (Q2R x1, Q2R y1)) as [Hp Hq] by (rewrite !domain_of_box; cbn; lra).
    pose proof (straight_is_shortest _ _ _ _ (Hall _ Hp _ Hq)). unfold size. by_cases.
Qed.

Lemma reaches_box p d : reaches P p d -> size / 2 + l1 middle p <= d.
Proof.
  intro Hreaches.
  assert (Hcorner : forall x y, x = Q2R x0 \/ x = Q2R x1 -> y = Q2R y0 \/ y = Q2R y1 -> l1 p (x, y) <= d).
  { intros x y Hx Hy. apply (straight_is_shortest P), Hreaches, domain_of_box. cbn. lra. }
  (* Take the corner beyond the middle. *)
  specialize (Hcorner (if Rle_dec (fst p) (fst middle) then Q2R x1 else Q2R x0)
                      (if Rle_dec (snd p) (snd middle) then Q2R y1 else Q2R y0)).
  unfold size, middle in *. cbn [fst snd] in *.
  do 2 destruct (Rle_dec _ _); specialize (Hcorner ltac:(auto) ltac:(auto)); by_cases.
Qed.

Lemma middle_reaches_box : P middle /\ reaches P middle (size / 2).
Proof.
  assert (Hmiddle : P middle) by (apply domain_of_box; cbn; lra). split; [easy|].
  intros q Hq. apply within_box; auto. rewrite domain_of_box in Hq. unfold size, middle. by_cases.
Qed.

Theorem radius_of_box : radius P (size / 2).
Proof.
  split; [exists middle; apply middle_reaches_box|]. intros d (p & _ & Hd%reaches_box).
  pose proof (l1_nonnegative middle p). lra.
Qed.

Theorem center_of_box p : center P p <-> p = middle.
Proof.
  rewrite (center_iff _ _ _ radius_of_box). split; [|intros ->; apply middle_reaches_box].
  intros [_ Hd%reaches_box]. destruct p. unfold middle in *. f_equal; by_cases.
Qed.
End Box.

(** Examples *)

Example four_by_two : diameter (domain [box 0 4 0 2]) 6.
Proof. replace 6 with (Q2R 4 - Q2R 0 + (Q2R 2 - Q2R 0)) by lra. apply diameter_of_box; lra. Qed.

Example a_hole_is_left_out : ~ domain [box 0 10 0 10; box 2 8 2 8] (5, 5).
Proof.
  intro Hp. destruct (Hp 1 Rlt_0_1) as ([x y] & Hinside & Hnear).
  assert (4 < x < 6 /\ 4 < y < 6) by by_cases. clear Hp Hnear. revert Hinside. now count_crossings.
Qed.

Example the_rim_of_a_hole_is_kept : domain [box 0 10 0 10; box 2 8 2 8] (2, 5).
Proof.
  intros e He. assert (exists t, 0 < t <= 1 /\ t * 1 < e) as (t & Ht & Hsmall) by (apply small_share; lra).
  exists (2 - t, 5). split; [now count_crossings | by_cases].
Qed.

Example hull_of_two_points p q x : hull [p; q] x <-> exists t, 0 <= t <= 1 /\ x = mix t p q.
Proof.
  split.
  - apply (hull_least (fun x => exists t, 0 <= t <= 1 /\ x = mix t p q)).
    + intros a b u (s & Hs & ->) (t & Ht & ->) Hu. rewrite mix_of_mixes. eexists. split; [|easy]. nra.
    + intros v [<- | [<- | []]]; [exists 0; rewrite mix_0 | exists 1; rewrite mix_1]; split; (easy || lra).
  - intros (t & Ht & ->). apply hull_mix; auto; apply hull_corner; cbn; auto.
Qed.

(** All of the above, so that the Makefile can check their axioms. *)

Definition all_theorems :=
  (distance_unique, distance_symmetric, distance_triangle, distance_at_least_l1, distance_in_sight, distance_zero,
   distance_needs_ends, distance_is_attained, distance_at_most_diameter, nothing_less_than_diameter,
   distance_at_most_eccentricity, radius_at_most_eccentricity, radius_and_diameter, empty_has_no_measures,
   path_meets_abscissa, no_path_over_a_gap, path_goes_round_a_wall, direction_of_an_edge_is_irrelevant, inside_box,
   domain_of_box, within_box, diameter_of_box, reaches_box, middle_reaches_box, radius_of_box, center_of_box,
   four_by_two, a_hole_is_left_out, the_rim_of_a_hole_is_kept, hull_of_two_points).
Print Assumptions all_theorems.
