(* Whether an odd number of the items of a list pass a test. Proves the rules for counting modulo 2. *)
From Coq Require Import Arith Bool List Permutation.
Import ListNotations.

Fixpoint parity {A} (test : A -> bool) (l : list A) :=
  match l with [] => false | a :: l => xorb (test a) (parity test l) end.

Lemma parity_app {A} (test : A -> bool) l m : parity test (l ++ m) = xorb (parity test l) (parity test m).
Proof. induction l as [|a l IH]; cbn [parity app]; [now rewrite xorb_false_l | now rewrite IH, xorb_assoc]. Qed.

Lemma parity_flat_map {A B} (inner : B -> bool) outer (f : A -> list B) l :
  (forall a, parity inner (f a) = outer a) -> parity inner (flat_map f l) = parity outer l.
Proof. intro Hf. induction l as [|a l IH]; cbn [parity flat_map]; [easy | now rewrite parity_app, IH, Hf]. Qed.

Lemma parity_permuted {A} (test : A -> bool) l m : Permutation l m -> parity test l = parity test m.
Proof. induction 1 as [| |a b l|]; cbn [parity]; try congruence. now destruct (test a), (test b), (parity test l). Qed.

Lemma parity_counts {A} (test : A -> bool) l : Nat.odd (length (filter test l)) = parity test l.
Proof.
  induction l as [|a l IH]; cbn [parity filter]; [easy|]. rewrite <- IH. destruct (test a); [|now rewrite xorb_false_l].
  cbn [length]. rewrite Nat.odd_succ. unfold Nat.odd. now destruct (Nat.even _).
Qed.

Lemma parity_some {A} (test : A -> bool) l : parity test l = true -> exists a, In a l /\ test a = true.
Proof.
  induction l as [|a l IH]; cbn [parity In]; [easy|].
  destruct (test a) eqn:Ha; [eauto | rewrite xorb_false_l; firstorder].
Qed.

Lemma parity_just_one {A} (test : A -> bool) l a :
  NoDup l -> In a l -> test a = true -> (forall b, In b l -> test b = true -> b = a) -> parity test l = true.
Proof.
  induction 1 as [|b l Hnew _ IH]; [easy|]. intros [-> | Hin] Ha Hunique; cbn [parity In] in *.
  - rewrite Ha. destruct (parity test l) eqn:Hrest; [|easy]. apply parity_some in Hrest as (b & Hin & Hb).
    destruct Hnew. rewrite <- (Hunique b); auto.
  - rewrite IH by auto. destruct (test b) eqn:Hb; [|easy]. destruct Hnew. rewrite (Hunique b); auto.
Qed.
