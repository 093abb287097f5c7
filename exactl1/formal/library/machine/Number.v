(* The rationals that the checker computes with: BigQ, which is built on machine integers.
   Proves that each operation is the one of the reals. The other Number.v gives the same names without them. *)
From Coq Require Import QArith Qreals Reals Lra Uint63.
From Bignums Require Import BigQ.

(** A guess at the greatest common divisor, by Lehmer's method. BigN.gcd is several times slower on long numbers.
    Nothing is proved about it, since `reduce` tests what comes of it. *)

(* Euclid's algorithm on the leading bits x and y of two numbers a and b, as long as those bits can be relied on.
   The two remainders are then |u a - v b| and |u' a - v' b|. *)
Fixpoint cofactors (fuel : nat) (x y u v u' v' : int) : int * int * int * int :=
  match fuel with
  | O => (u, v, u', v')
  | S fuel =>
      if y <? 1 << 32 then (u, v, u', v')
      else let q := x / y in cofactors fuel y (x - q * y) u' v' (u + q * u') (v + q * v')
  end%uint63.

Fixpoint guess_gcd (fuel : nat) (a b : bigN) : bigN :=
  match fuel, BigN.max a b, BigN.min a b with
  | O, a, b | _, a, (BigN.N0 _ as b) => BigN.gcd a b
  | S fuel, a, b =>
      let dropped := (BigN.log2 a - 61)%bigN in
      let remainder u v := let ua := (BigN.N0 u * a)%bigN in let vb := (BigN.N0 v * b)%bigN in
        (BigN.max ua vb - BigN.min ua vb)%bigN in
      match BigN.shiftr a dropped, BigN.shiftr b dropped with
      | BigN.N0 x, BigN.N0 y =>
          if (y <? 1 << 32)%uint63 then guess_gcd fuel b (a mod b)%bigN
          else let '(u, v, u', v') := cofactors 64 x y 1 0 0 1 in guess_gcd fuel (remainder u v) (remainder u' v')
      | _, _ => BigN.gcd a b
      end
  end.

Definition guess_lowest_terms (x : bigQ) : bigQ :=
  match x with
  | BigQ.Qz _ => x
  | BigQ.Qq n d => let g := guess_gcd 500 (BigZ.to_N n) d in BigQ.check_int (n / BigZ.Pos g)%bigZ (d / g)%bigN
  end.

(** Numbers *)

Definition num := bigQ.
Definition val (x : num) : R := Q2R (BigQ.to_Q x).
(* No operation but this one cancels common factors. *)
Definition reduce (x : num) : num := let y := guess_lowest_terms x in if BigQ.eq_bool y x then y else x.
Definition of_Q (x : Q) : num := reduce (BigQ.of_Q x).
Definition add (x y : num) : num := BigQ.add x y.
Definition sub (x y : num) : num := BigQ.sub x y.
Definition mul (x y : num) : num := BigQ.mul x y.
Definition div (x y : num) : num := BigQ.div x y.
Definition leb (x y : num) : bool := match BigQ.compare x y with Gt => false | _ => true end.

Local Open Scope R_scope.

Lemma val_reduce x : val (reduce x) = val x.
Proof.
  unfold reduce. generalize (guess_lowest_terms x). intro y. cbv zeta. rewrite BigQ.spec_eq_bool.
  destruct (Qeq_bool _ _) eqn:Hequal; [now apply Qeq_eqR, Qeq_bool_eq | easy].
Qed.

Lemma val_of_Q x : val (of_Q x) = Q2R x.
Proof. unfold of_Q. rewrite val_reduce. apply Qeq_eqR, BigQ.spec_of_Q. Qed.

Lemma val_add x y : val (add x y) = val x + val y.
Proof. unfold val. rewrite <- Q2R_plus. apply Qeq_eqR, BigQ.spec_add. Qed.

Lemma val_sub x y : val (sub x y) = val x - val y.
Proof. unfold val. rewrite <- Q2R_minus. apply Qeq_eqR, BigQ.spec_sub. Qed.

Lemma val_mul x y : val (mul x y) = val x * val y.
Proof. unfold val. rewrite <- Q2R_mult. apply Qeq_eqR, BigQ.spec_mul. Qed.

Lemma val_div x y : val y <> 0 -> val (div x y) = val x / val y.
Proof.
  unfold val. intro Hy. rewrite <- Q2R_div.
  - apply Qeq_eqR, BigQ.spec_div.
  - intro Hzero. apply Hy. rewrite (Qeq_eqR _ _ Hzero). lra.
Qed.

Lemma leb_le x y : leb x y = true <-> val x <= val y.
Proof.
  unfold leb, val. rewrite BigQ.spec_compare.
  destruct (Qcompare_spec (BigQ.to_Q x) (BigQ.to_Q y)) as [H%Qeq_eqR | H%Qlt_Rlt | H%Qlt_Rlt]; split; (easy || lra).
Qed.
