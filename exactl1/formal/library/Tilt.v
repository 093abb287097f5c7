(* For a sign of x and a sign of y, `tilt` adds the signed differences of two points. Proves that it is affine in
   the second and at most their L1 distance. It is that distance where the signs are the right ones. *)
From ExactL1 Require Export Polygon.

Inductive sign := Up | Down | Flat.
Definition direction : Type := sign * sign.
Definition rise (s : sign) (a b : R) := match s with Up => b - a | Down => a - b | Flat => 0 end.
Definition rise_num (s : sign) (a b : num) := match s with Up => b - a | Down => a - b | Flat => zero end%num.
Definition tilt (s : direction) (a b : point) := rise (fst s) (fst a) (fst b) + rise (snd s) (snd a) (snd b).
Definition tilt_num (s : direction) (a b : spot) :=
  (rise_num (fst s) (fst a) (fst b) + rise_num (snd s) (snd a) (snd b))%num.

Local Ltac by_signs s := destruct s as [[] []]; unfold tilt, tilt_num, mix; cbn [fst snd rise rise_num pt].

Lemma val_tilt s a b : val (tilt_num s a b) = tilt s (pt a) (pt b).
Proof. by_signs s; now reals. Qed.
#[global] Hint Rewrite val_tilt : reals.

Lemma tilt_at_most_l1 s a b : tilt s a b <= l1 a b.
Proof. by_signs s; by_cases. Qed.

Lemma tilt_via s a b c : tilt s a c = tilt s a b + tilt s b c.
Proof. by_signs s; ring. Qed.

Lemma tilt_to s a : affine (tilt s a).
Proof. intros p q t. by_signs s; ring. Qed.

(* The direction from one polygon to another. A sign is flat where their ranges overlap. *)
Definition facing (from to : polygon) : direction :=
  let sign_of (axis : spot -> num) :=
    if all (fun a => all (fun b => axis a <=? axis b) to) from then Up
    else if all (fun a => all (fun b => axis b <=? axis a) to) from then Down else Flat in
  (sign_of fst, sign_of snd).
