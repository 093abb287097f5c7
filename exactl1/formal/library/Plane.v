(* The real plane: L1 is a convex metric, and the facts on convex sets, hulls and closed sets that are used later. *)
From Coq Require Export QArith Reals Lra List Bool.
From ExactL1 Require Export Statement.
Export ListNotations.
#[global] Open Scope R_scope.

(* Split on every absolute value, maximum and minimum in sight, and close the linear cases. *)
Ltac by_cases :=
  unfold l1, mix, Rmax, Rmin, Rabs in *; cbn [fst snd] in *;
  repeat match goal with
  | |- context [Rcase_abs ?x] => destruct (Rcase_abs x)
  | |- context [Rle_dec ?x ?y] => destruct (Rle_dec x y)
  | _ : context [Rcase_abs ?x] |- _ => destruct (Rcase_abs x)
  | _ : context [Rle_dec ?x ?y] |- _ => destruct (Rle_dec x y)
  end; try lra.

(** Numbers *)

Lemma share_between a b x : a <= x <= b -> exists t, 0 <= t <= 1 /\ x = a + t * (b - a).
Proof.
  intro Hx. destruct (Rlt_dec a b); [|exists 0; lra]. exists ((x - a) / (b - a)).
  assert ((x - a) / (b - a) * (b - a) = x - a) by (field; lra). nra.
Qed.

Lemma small_share e k : 0 < e -> 0 <= k -> exists t, 0 < t <= 1 /\ t * k < e.
Proof.
  intros He Hk. exists (e / (k + e)). assert (e / (k + e) * (k + e) = e) by (field; lra).
  assert (0 < e / (k + e)) by (apply Rdiv_lt_0_compat; lra). nra.
Qed.

(** The metric *)

Lemma l1_nonnegative p q : 0 <= l1 p q.
Proof. by_cases. Qed.

Lemma l1_self p : l1 p p = 0.
Proof. by_cases. Qed.

Lemma l1_symmetric p q : l1 p q = l1 q p.
Proof. by_cases. Qed.

Lemma l1_triangle p q r : l1 p r <= l1 p q + l1 q r.
Proof.
  pose proof (R_dist_tri (fst p) (fst r) (fst q)). pose proof (R_dist_tri (snd p) (snd r) (snd q)).
  unfold l1, R_dist in *. lra.
Qed.

Lemma mix_0 p q : mix 0 p q = p.
Proof. destruct p. unfold mix. cbn. f_equal; ring. Qed.

Lemma mix_1 p q : mix 1 p q = q.
Proof. destruct q. unfold mix. cbn. f_equal; ring. Qed.

Lemma mix_same t p : mix t p p = p.
Proof. destruct p. unfold mix. cbn. f_equal; ring. Qed.

Lemma mix_of_mixes u s t p q : mix u (mix s p q) (mix t p q) = mix (s + u * (t - s)) p q.
Proof. unfold mix. cbn. f_equal; ring. Qed.

Lemma l1_along s t p q : s <= t -> l1 (mix s p q) (mix t p q) = (t - s) * l1 p q.
Proof.
  intro. unfold l1, mix. cbn. rewrite <- (Rabs_pos_eq (t - s)) by lra.
  rewrite Rmult_plus_distr_l, <- !Rabs_mult. f_equal; f_equal; ring.
Qed.

(** Convex sets and functions *)

Definition convex (C : region) := forall p q t, C p -> C q -> 0 <= t <= 1 -> C (mix t p q).
Definition convex_function (f : point -> R) := forall p q t, 0 <= t <= 1 -> f (mix t p q) <= (1 - t) * f p + t * f q.
Definition affine (f : point -> R) := forall p q t, f (mix t p q) = (1 - t) * f p + t * f q.

Lemma l1_convex a : convex_function (l1 a).
Proof.
  intros p q t Ht.
  assert (Haxis : forall a x y, Rabs (a - (x + t * (y - x))) <= (1 - t) * Rabs (a - x) + t * Rabs (a - y))
    by (intros; by_cases; nra).
  pose proof (Haxis (fst a) (fst p) (fst q)). pose proof (Haxis (snd a) (snd p) (snd q)). unfold l1. cbn. lra.
Qed.

Lemma convex_below f g : convex_function f -> affine g -> convex (fun p => f p <= g p).
Proof. intros Hf Hg p q t Hp Hq Ht. specialize (Hf p q t Ht). rewrite Hg. nra. Qed.

Lemma convex_at_most f m : convex_function f -> convex (fun p => f p <= m).
Proof. intro Hf. apply (convex_below f (fun _ => m) Hf). intros p q t. ring. Qed.

Lemma convex_level C a b x y : convex C -> C (a, y) -> C (b, y) -> a <= x <= b -> C (x, y).
Proof.
  intros HC Ha Hb (t & Ht & ->)%share_between.
  generalize (HC _ _ t Ha Hb Ht). unfold mix. cbn. now replace (y + t * (y - y)) with y by ring.
Qed.

Lemma hull_least C corners p : convex C -> (forall v, In v corners -> C v) -> hull corners p -> C p.
Proof. intros HC Hcorners. induction 1; auto. Qed.

(* The points on segments from A to B. *)
Definition join (A B : region) : region := fun p => exists a b t, A a /\ B b /\ 0 <= t <= 1 /\ p = mix t a b.

Lemma join_convex A B : convex A -> convex B -> convex (join A B).
Proof.
  intros HA HB p q s (a & b & t & Ha & Hb & Ht & ->) (a' & b' & t' & Ha' & Hb' & Ht' & ->) Hs.
  (* B has the weight w in all. Of that b' has the share v, and of the rest a' has the share u. *)
  set (w := (1 - s) * t + s * t').
  destruct (share_between 0 (1 - w) (s * (1 - t'))) as (u & Hu & Eu); [unfold w; nra|].
  destruct (share_between 0 w (s * t')) as (v & Hv & Ev); [unfold w; nra|].
  exists (mix u a a'), (mix v b b'), w. repeat split; auto; [unfold w; nra ..|].
  assert (Haxis : forall a a' b b', a + u * (a' - a) + w * (b + v * (b' - b) - (a + u * (a' - a)))
    = a + w * (b - a) + (0 + u * (1 - w - 0)) * (a' - a) + (0 + v * (w - 0)) * (b' - b)) by (intros; ring).
  unfold mix. cbn. rewrite !Haxis, <- Eu, <- Ev. unfold w. f_equal; ring.
Qed.

(** Closed sets *)

Definition closed (C : region) := forall p, C p \/ exists e, 0 < e /\ forall q, l1 p q < e -> ~ C q.

Lemma closed_and C D : closed C -> closed D -> closed (fun p => C p /\ D p).
Proof. intros HC HD p. destruct (HC p) as [|(e & ? & ?)], (HD p) as [|(e' & ? & ?)]; firstorder. Qed.

Lemma closed_half_plane (f g : point -> R) a b c :
  (forall p, f p - g p = a * fst p + b * snd p + c) -> closed (fun p => f p <= g p).
Proof.
  intros Hlinear p. destruct (Rle_dec (f p) (g p)); [now left | right].
  pose proof (Rabs_pos a). pose proof (Rabs_pos b).
  destruct (small_share (f p - g p) (Rabs a + Rabs b)) as (e & He & Hsmall); [lra ..|].
  exists e. split; [lra|]. intros q Hnear Hq. unfold l1 in Hnear.
  assert (Haxis : forall k u, Rabs u < e -> k * u <= Rabs k * e) by (clear; intros; by_cases; nra).
  pose proof (Rabs_pos (fst p - fst q)). pose proof (Rabs_pos (snd p - snd q)).
  pose proof (Haxis a (fst p - fst q) ltac:(lra)). pose proof (Haxis b (snd p - snd q) ltac:(lra)).
  pose proof (Hlinear p). pose proof (Hlinear q). lra.
Qed.

(* Of finitely many closed sets, only those that hold p have points near p. *)
Lemma only_holders_near {A} (C : A -> region) l p : (forall a, closed (C a)) ->
  exists e, 0 < e /\ forall q a, l1 p q < e -> In a l -> C a q -> C a p.
Proof.
  intro Hclosed. induction l as [|a l (e & He & IH)]; [exists 1; split; [lra | easy]|].
  destruct (Hclosed a p) as [Hholds | (e' & He' & Hfar)].
  - exists e. split; [easy|]. intros q b Hnear [<- | Hb] Hq; eauto.
  - exists (Rmin e e'). split; [now apply Rmin_pos|]. pose proof (Rmin_l e e'). pose proof (Rmin_r e e').
    intros q b Hnear [<- | Hb] Hq; [destruct (Hfar q) | apply (IH q)]; auto; lra.
Qed.
