(* Paths in any region: they can be reversed and joined, and there is induction along them.

   That induction ends in a double negation, which spares the axiom of the excluded middle. It does no harm, since
   it is only ever used to prove an inequality. *)
From ExactL1 Require Export Plane.

(* No path from p to q is shorter than d. *)
Definition apart (P : region) (p q : point) (d : R) := forall L, within P p q L -> d <= L.

Section Paths.
Variable P : region.

Lemma sees_symmetric p q : sees P p q -> sees P q p.
Proof.
  intros Hsees t Ht. replace (mix t q p) with (mix (1 - t) p q) by (unfold mix; f_equal; ring). apply Hsees. lra.
Qed.

Lemma sees_start p q : sees P p q -> P p.
Proof. intro Hsees. rewrite <- (mix_0 p q). apply Hsees. lra. Qed.

Lemma within_weaken p q a b : within P p q a -> a <= b -> within P p q b.
Proof. intros (bends & L & Hpath & HL) Hab. exists bends, L. split; [easy | lra]. Qed.

Lemma within_segment p q : sees P p q -> within P p q (l1 p q).
Proof. intro Hsees. exists [], (l1 p q). cbn. auto with real. Qed.

Lemma within_step p q r d : sees P p q -> within P q r d -> within P p r (l1 p q + d).
Proof.
  intros Hsees (bends & L & Hpath & HL). exists (q :: bends), (l1 p q + L). cbn.
  replace (l1 p q + L - l1 p q) with L by ring. repeat split; (easy || lra).
Qed.

(* What holds of segments, and is kept by a segment in front and by a larger bound, holds of all paths. *)
Lemma within_induction (I : point -> point -> R -> Prop) :
  (forall p q, sees P p q -> I p q (l1 p q)) ->
  (forall p q r d, sees P p q -> I q r d -> I p r (l1 p q + d)) ->
  (forall p q a b, I p q a -> a <= b -> I p q b) ->
  forall p q d, within P p q d -> I p q d.
Proof.
  intros Hsegment Hstep Hweaken p q d (bends & L & Hpath & HL). apply (Hweaken p q L); [clear HL | easy].
  revert p L Hpath. induction bends as [|bend rest IH]; intros p L [Hsees Hrest].
  - rewrite Hrest. auto.
  - replace L with (l1 p bend + (L - l1 p bend)) by ring. auto.
Qed.

Theorem within_joined p q r a b : within P p q a -> within P q r b -> within P p r (a + b).
Proof.
  revert p q a. refine (within_induction _ _ _ _).
  - intros p q. apply within_step.
  - intros p x q d Hsees IH Hqr. rewrite Rplus_assoc. auto using within_step.
  - intros p q a a' IH Ha Hqr. apply (within_weaken _ _ _ _ (IH Hqr)). lra.
Qed.

Theorem within_reversed p q d : within P p q d -> within P q p d.
Proof.
  revert p q d. refine (within_induction _ _ _ _).
  - intros p q Hsees. rewrite l1_symmetric. now apply within_segment, sees_symmetric.
  - intros p q r d Hsees IH. rewrite Rplus_comm, l1_symmetric.
    now apply (within_joined _ q), within_segment, sees_symmetric.
  - intros p q a b. apply within_weaken.
Qed.

Theorem straight_is_shortest p q : apart P p q (l1 p q).
Proof.
  unfold apart. revert p q. refine (within_induction _ _ _ _); try (intros; lra).
  intros p q r d _ IH. pose proof (l1_triangle p q r). lra.
Qed.

Lemma within_start p q d : within P p q d -> P p.
Proof. revert p q d. refine (within_induction _ _ _ _); eauto using sees_start. Qed.

Lemma within_end p q d : within P p q d -> P q.
Proof. eauto using within_start, within_reversed. Qed.
End Paths.

(* A property spreads from 0 to 1 if, near each m, it passes on to m and from m. *)
Lemma real_induction (J : R -> Prop) :
  (forall m, 0 <= m <= 1 -> exists d, 0 < d /\ forall t, 0 <= t <= 1 ->
     (m - d < t <= m -> J t -> J m) /\ (m <= t < m + d -> J m -> J t)) ->
  J 0 -> ~ ~ J 1.
Proof.
  intros Hlocal Hstart Hend.
  destruct (completeness (fun t => 0 <= t <= 1 /\ J t)) as (m & Hupper & Hleast).
  { exists 1. intros t ?. lra. }
  { exists 0. split; [lra | easy]. }
  assert (Hm : 0 <= m <= 1) by (split; [apply Hupper; split; [lra | easy] | apply Hleast; intros t ?; lra]).
  destruct (Hlocal m Hm) as (d & Hd & Hpass). enough (m <= m - d) by lra.
  apply Hleast. intros t [Ht Jt]. apply Rnot_lt_le. intro Hclose. pose proof (Hupper t (conj Ht Jt)).
  assert (Jm : J m) by (apply (Hpass t Ht); [lra | easy]).
  destruct (Rlt_dec 1 (m + d)); [apply Hend, (Hpass 1); (easy || lra)|].
  enough (m + d / 2 <= m) by lra. apply Hupper. split; [lra|]. apply (Hpass (m + d / 2)); (easy || lra).
Qed.

Section Hops.
(* Finitely many closed sets cover P. A hop is a segment with both ends in one of them. *)
Context {A : Type} (C : A -> region) (sets : list A) (P : region).
Hypothesis sets_closed : forall a, closed (C a).
Hypothesis sets_cover : forall p, P p -> exists a, In a sets /\ C a p.
(* I x L is something known of the point x, after a way of length L. *)
Variable I : point -> R -> Prop.
Hypothesis hops_keep : forall a x y L, In a sets -> C a x -> C a y -> I x L -> I y (L + l1 x y).

Lemma segments_keep p q L : sees P p q -> I p L -> ~ ~ I q (L + l1 p q).
Proof.
  intros Hsees Hstart.
  pose (J t := I (mix t p q) (L + t * l1 p q)).
  assert (Hhop : forall a s t, In a sets -> C a (mix s p q) -> C a (mix t p q) -> s <= t -> J s -> J t).
  { intros a s t Ha Hs Ht Hst Js. unfold J.
    replace (L + t * l1 p q) with (L + s * l1 p q + l1 (mix s p q) (mix t p q)) by (rewrite l1_along; lra). eauto. }
  enough (Hend : ~ ~ J 1) by (unfold J in Hend; now rewrite mix_1, Rmult_1_l in Hend).
  apply real_induction; [|unfold J; now rewrite mix_0, Rmult_0_l, Rplus_0_r].
  intros m Hm. destruct (only_holders_near C sets (mix m p q) sets_closed) as (e & He & Hnear).
  pose proof (l1_nonnegative p q) as Hlength. destruct (small_share e _ He Hlength) as (d & Hd & Hsmall).
  exists d. split; [lra|]. intros t Ht. destruct (sets_cover _ (Hsees t Ht)) as (a & Ha & Hat).
  split; intro Hclose; apply (Hhop a); try easy; apply (Hnear (mix t p q)); auto.
  - rewrite l1_symmetric, l1_along; nra.
  - rewrite l1_along; nra.
Qed.

Theorem paths_keep p q d : within P p q d -> I p 0 -> ~ ~ exists L, I q L /\ L <= d.
Proof.
  intro Hwithin. rewrite <- (Rplus_0_l d). generalize 0. revert p q d Hwithin. refine (within_induction P _ _ _ _).
  - intros p q Hsees L Hp Hnone. apply (segments_keep p q L Hsees Hp). eauto with real.
  - intros p q r d Hsees IH L Hp Hnone. apply (segments_keep p q L Hsees Hp). intro Hq.
    apply (IH _ Hq). now rewrite Rplus_assoc.
  - intros p q a b IH Hab L Hp Hnone. apply (IH L Hp). intros (L' & Hq & HL). apply Hnone. exists L'.
    split; [easy | lra].
Qed.
End Hops.

(** Least values *)

Lemma least_unique S a b : least S a -> least S b -> a = b.
Proof. intros [Ha Ha_least] [Hb Hb_least]. apply Rle_antisym; auto. Qed.

Lemma eccentricity_in_region P p e : (exists q, P q) -> eccentricity P p e -> P p.
Proof. intros [q Hq] [Hreaches _]. exact (within_start _ _ _ _ (Hreaches q Hq)). Qed.

Lemma farthest_gives_eccentricity P p q e : reaches P p e -> distance P p q e -> eccentricity P p e.
Proof.
  intros Hreaches [Hwithin Hleast]. split; [easy|]. intros d Hd. apply Hleast, Hd. exact (within_end _ _ _ _ Hwithin).
Qed.

Lemma end_has_eccentricity P p q D : diameter P D -> distance P p q D -> eccentricity P p D.
Proof.
  intros [Hall _] Hq. apply (farthest_gives_eccentricity _ _ q); [|easy].
  apply Hall. exact (within_start _ _ _ _ (proj1 Hq)).
Qed.

Lemma distance_reversed P p q d : distance P p q d -> distance P q p d.
Proof. intros [Hwithin Hleast]. split; auto using within_reversed. Qed.

Lemma centers_as_sublevel P r pieces : radius P r -> sublevel P r pieces <-> centers P pieces.
Proof.
  intro Hradius. enough (Hsame : forall p, center P p <-> exists e, eccentricity P p e /\ e <= r)
    by (split; intros Hset p; specialize (Hset p); specialize (Hsame p); tauto).
  intro p. split.
  - intros (r' & <-%(least_unique _ _ _ Hradius) & He). exists r. split; [easy | lra].
  - intros (e & He & Hlow). exists r. split; [easy|]. replace r with e; [easy|]. apply (Rle_antisym _ _ Hlow).
    destruct Hradius as [(c & Hc & _) Hleast]. apply Hleast. exists p.
    split; [apply (eccentricity_in_region P p e); eauto | apply He].
Qed.

Lemma center_iff P r p : radius P r -> center P p <-> P p /\ reaches P p r.
Proof.
  intro Hradius. pose proof Hradius as [(c & Hc & _) Hleast]. split.
  - intros (r' & <-%(least_unique _ _ _ Hradius) & Hecc).
    split; [apply (eccentricity_in_region P p r); eauto | apply Hecc].
  - intros [Hp Hreaches]. exists r. repeat split; try apply Hradius; eauto.
Qed.
