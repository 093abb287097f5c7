(* The rationals that the checker computes with: the standard library's Q, whose integers are lists of bits.
   Proves that each operation is the one of the reals. The other Number.v gives the same names and is faster. *)
From Coq Require Import QArith Qreals Reals Lra.

(* A type of its own, so that no proof can mistake the data of a theorem for computed numbers. *)
Record num := Num { fraction : Q }.
Definition val (x : num) : R := Q2R (fraction x).
(* No operation but this one cancels common factors. *)
Definition reduce (x : num) : num := match Qden (fraction x) with 1%positive => x | _ => Num (Qred (fraction x)) end.
Definition of_Q (x : Q) : num := reduce (Num x).
Definition add (x y : num) : num := Num (fraction x + fraction y).
Definition sub (x y : num) : num := Num (fraction x - fraction y).
Definition mul (x y : num) : num := Num (fraction x * fraction y).
Definition div (x y : num) : num := Num (fraction x / fraction y).
Definition leb (x y : num) : bool := Qle_bool (fraction x) (fraction y).

Local Open Scope R_scope.

Lemma val_reduce x : val (reduce x) = val x.
Proof. unfold reduce. destruct (Qden _); try reflexivity; apply Qeq_eqR, Qred_correct. Qed.

Lemma val_of_Q x : val (of_Q x) = Q2R x.
Proof. apply (val_reduce (Num x)). Qed.

Lemma val_add x y : val (add x y) = val x + val y.
Proof. apply Q2R_plus. Qed.

Lemma val_sub x y : val (sub x y) = val x - val y.
Proof. apply Q2R_minus. Qed.

Lemma val_mul x y : val (mul x y) = val x * val y.
Proof. apply Q2R_mult. Qed.

Lemma val_div x y : val y <> 0 -> val (div x y) = val x / val y.
Proof. intro Hy. apply Q2R_div. intro Hzero. apply Hy. unfold val. rewrite (Qeq_eqR _ _ Hzero). lra. Qed.

Lemma leb_le x y : leb x y = true <-> val x <= val y.
Proof. unfold leb. rewrite Qle_bool_iff. split; [apply Qle_Rle | apply Rle_Qle]. Qed.
