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
Proof. apply distance_reversed. Qed.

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

(** Faces give the eccentricity everywhere. Sublevel sets grow from nothing, over the centers, to the whole domain. *)

Theorem faces_leave_no_gap listed p : faces P listed -> P p -> exists e, eccentricity P p e.
Proof.
  intros [Hcover Hvalues] (piece & ([[[a b] c] pieces] & Hface & Hpiece)%in_flat_map & Hp)%Hcover. destruct p as [x y].
  eexists. apply (Hvalues a b c pieces x y Hface). now exists piece.
Qed.

Theorem faces_agree_where_they_meet listed a b c pieces a' b' c' pieces' x y : faces P listed ->
  In (a, b, c, pieces) listed -> In (a', b', c', pieces') listed -> union pieces (x, y) -> union pieces' (x, y) ->
  Q2R a * x + Q2R b * y + Q2R c = Q2R a' * x + Q2R b' * y + Q2R c'.
Proof. intros [_ Hvalues] Hface Hother Hp Hp'. apply (least_unique (reaches P (x, y))); eapply Hvalues; eauto. Qed.

Theorem sublevel_is_what_reaches listed C pieces p :
  faces P listed -> sublevel P C pieces -> P p -> (union pieces p <-> reaches P p C).
Proof.
  intros Hfaces Hset (e & He)%(faces_leave_no_gap _ _ Hfaces). split.
  - intros (e' & [Hreaches _] & Hlow)%Hset q Hq. exact (within_weaken _ _ _ _ _ (Hreaches q Hq) Hlow).
  - intro Hreaches. apply Hset. exists e. split; [easy | now apply He].
Qed.

Theorem sublevel_below_radius r C : radius P r -> C < r -> sublevel P C [].
Proof.
  intros Hradius Hbelow p. split; [|now intros (piece & [] & _)].
  intros (e & He%(radius_at_most_eccentricity _ _ _ Hradius) & Hlow). lra.
Qed.

Theorem sublevel_at_radius r pieces : radius P r -> (sublevel P r pieces <-> centers P pieces).
Proof. apply centers_as_sublevel. Qed.

Theorem sublevel_at_diameter listed D pieces p :
  faces P listed -> diameter P D -> sublevel P D pieces -> P p -> union pieces p.
Proof. intros Hfaces [Hall _] Hset Hp. apply (sublevel_is_what_reaches _ _ _ _ Hfaces Hset Hp). auto. Qed.

(** The periphery is the set of ends of the farthest pairs. *)

Theorem periphery_is_the_ends D pieces p : diameter P D -> periphery P pieces ->
  (union pieces p <-> exists q, union pieces q /\ distance P p q D).
Proof.
  intros HD (D' & <-%(least_unique _ _ _ HD) & Hset). split.
  - intros (q & Hq)%(proj2 (Hset p)). exists q. split; [|easy]. apply (proj2 (Hset q)). eauto using distance_reversed.
  - intros (q & _ & Hq). apply (proj2 (Hset p)). eauto.
Qed.

Theorem interior_pairs_by_periphery pieces :
  periphery P pieces -> (every_pair_interior P <-> forall p, union pieces p -> interior P p).
Proof.
  intros (D & HD & Hset). split.
  - intros Hall p (q & Hq)%(proj2 (Hset p)). exact (proj1 (Hall p q D HD Hq)).
  - intros Hall p q D' <-%(least_unique _ _ _ HD) Hpair.
    split; apply Hall, (proj2 (Hset _)); eauto using distance_reversed.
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

Theorem eccentricity_of_box p : P p -> eccentricity P p (size / 2 + l1 middle p).
Proof.
  intro Hp. split; [|apply reaches_box]. intros q Hq. destruct middle_reaches_box as [Hmiddle Hreaches].
  rewrite Rplus_comm. apply (within_joined _ _ middle); [|auto]. apply within_reversed, within_box; auto with real.
Qed.

Theorem interior_of_box p : interior P p <-> Q2R x0 < fst p < Q2R x1 /\ Q2R y0 < snd p < Q2R y1.
Proof.
  destruct p as [x y]. cbn [fst snd]. split.
  - intros (e & He & Hnear).
    assert (P (x - e / 2, y) /\ P (x + e / 2, y) /\ P (x, y - e / 2) /\ P (x, y + e / 2)) as Hround
      by (split; [|split; [|split]]; apply Hnear; by_cases).
    rewrite !domain_of_box in Hround. cbn in Hround. lra.
  - intro Hp. exists (Rmin (Rmin (x - Q2R x0) (Q2R x1 - x)) (Rmin (y - Q2R y0) (Q2R y1 - y))).
    split; [repeat apply Rmin_pos; lra|]. intros q [[? ?]%Rmin_Rgt_l [? ?]%Rmin_Rgt_l]%Rmin_Rgt_l.
    apply domain_of_box. by_cases.
Qed.

Lemma ends_in_box p : (exists q, distance P p q size) <->
  (fst p = Q2R x0 \/ fst p = Q2R x1) /\ (snd p = Q2R y0 \/ snd p = Q2R y1).
Proof.
  split.
  - intros (q & Hpair). destruct (distance_needs_ends _ _ _ _ Hpair) as [Hp Hq].
    assert (Hfar : size <= l1 p q) by (apply Hpair, within_box; auto with real).
    rewrite domain_of_box in Hp, Hq. unfold size in Hfar. by_cases.
  - intro Hcorner. set (q := (Q2R x0 + Q2R x1 - fst p, Q2R y0 + Q2R y1 - snd p)). exists q.
    replace size with (l1 p q) by (unfold q, size; by_cases). split; [|apply straight_is_shortest].
    apply within_box; [apply domain_of_box; cbn; lra .. | lra].
Qed.

Lemma union_of_points (corners : list (Q * Q)) p : union (map (fun v => [v]) corners) p <-> In p (map real corners).
Proof.
  split.
  - intros (piece & (v & <- & Hv)%in_map_iff & Hp). replace p with (real v); [now apply in_map|]. revert Hp.
    apply (hull_least (eq (real v))); [intros a b t <- <- _; now rewrite mix_same | now intros u [<- | []]].
  - intros (v & <- & Hv)%in_map_iff. exists [v]. split; [exact (in_map _ _ _ Hv) | apply hull_corner; now left].
Qed.

Theorem periphery_of_box : periphery P (map (fun v => [v]) (box x0 x1 y0 y1)).
Proof.
  exists size. split; [apply diameter_of_box|]. intro p.
  assert (Hends : (exists q, distance P p q size) <-> union (map (fun v => [v]) (box x0 x1 y0 y1)) p).
  { rewrite ends_in_box, union_of_points. destruct p as [x y]. cbn [map box In]. unfold real, point. cbn [fst snd].
    rewrite !pair_equal_spec. lra. }
  split; [|easy]. rewrite <- Hends. split; [|intros [q Hq]; exact (end_has_eccentricity _ _ _ _ diameter_of_box Hq)].
  intro He. assert (Hp : P p)
    by (apply (eccentricity_in_region P p size); [exists middle; apply middle_reaches_box | easy]).
  pose proof (least_unique _ _ _ He (eccentricity_of_box p Hp)) as Hsize. apply ends_in_box.
  rewrite domain_of_box in Hp. unfold size, middle in Hsize. by_cases.
Qed.

Theorem a_box_has_a_pair_on_its_boundary : ~ every_pair_interior P.
Proof.
  intro Hall. destruct (proj2 (ends_in_box (Q2R x0, Q2R y0))) as [q Hq]; [cbn; auto|].
  destruct (Hall _ _ _ diameter_of_box Hq) as [Hcorner%interior_of_box _]. cbn in Hcorner. lra.
Qed.

Theorem box_as_a_piece p : union [box x0 x1 y0 y1] p <-> P p.
Proof.
  rewrite domain_of_box. split.
  - intros (piece & [<- | []] & Hp). revert p Hp. refine (fun p => hull_least (fun p => _ /\ _) _ p _ _).
    + intros a b t Ha Hb Ht. cbn. repeat split; nra.
    + intros v [<- | [<- | [<- | [<- | []]]]]; cbn; lra.
  - destruct p as [x y]. cbn [fst snd]. intros [Hx (t & Ht & ->)%share_between]. exists (box x0 x1 y0 y1).
    split; [now left|].
    assert (Hside : forall a, (Q2R a, Q2R y0 + t * (Q2R y1 - Q2R y0)) = mix t (real (a, y0)) (real (a, y1)))
      by (intro; unfold mix; cbn; f_equal; ring).
    apply (convex_level _ (Q2R x0) (Q2R x1) _ _ (hull_mix _)); [..|easy];
      rewrite Hside; apply hull_mix; auto; apply hull_corner; cbn; auto.
Qed.
End Box.

(** Examples *)

Example four_by_two : diameter (domain [box 0 4 0 2]) 6.
Proof. replace 6 with (Q2R 4 - Q2R 0 + (Q2R 2 - Q2R 0)) by lra. apply diameter_of_box; lra. Qed.

Example faces_of_four_by_two : faces (domain [box 0 4 0 2])
  [(-1, -1, 6, [box 0 2 0 1]); (-1, 1, 4, [box 0 2 1 2]); (1, -1, 2, [box 2 4 0 1]); (1, 1, 0, [box 2 4 1 2])]%Q.
Proof.
  assert (Hsplit : forall piece rest p, union (piece :: rest) p <-> union [piece] p \/ union rest p)
    by (unfold union; cbn; firstorder).
  split.
  - intro p. cbn [flat_map snd app]. rewrite Hsplit, (Hsplit _ [_; _]), (Hsplit _ [_]).
    rewrite !box_as_a_piece, !domain_of_box by lra. lra.
  - intros a b c pieces x y Hface Hp.
    replace (Q2R a * x + Q2R b * y + Q2R c)
      with ((Q2R 4 - Q2R 0 + (Q2R 2 - Q2R 0)) / 2 + l1 ((Q2R 0 + Q2R 4) / 2, (Q2R 0 + Q2R 2) / 2) (x, y));
      [apply eccentricity_of_box, domain_of_box; try lra|];
      destruct Hface as [[= <- <- <- <-] | [[= <- <- <- <-] | [[= <- <- <- <-] | [[= <- <- <- <-] | []]]]];
      rewrite box_as_a_piece, domain_of_box in Hp by lra; by_cases.
Qed.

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
   distance_at_most_eccentricity, radius_at_most_eccentricity, radius_and_diameter, faces_leave_no_gap,
   faces_agree_where_they_meet, sublevel_is_what_reaches, sublevel_below_radius, sublevel_at_radius,
   sublevel_at_diameter, periphery_is_the_ends, interior_pairs_by_periphery, empty_has_no_measures,
   path_meets_abscissa, no_path_over_a_gap, path_goes_round_a_wall, direction_of_an_edge_is_irrelevant, inside_box,
   domain_of_box, within_box, diameter_of_box, reaches_box, middle_reaches_box, radius_of_box, center_of_box,
   eccentricity_of_box, interior_of_box, ends_in_box, union_of_points, periphery_of_box,
   a_box_has_a_pair_on_its_boundary, box_as_a_piece, four_by_two, faces_of_four_by_two, a_hole_is_left_out,
   the_rim_of_a_hole_is_kept, hull_of_two_points).
Print Assumptions all_theorems.
