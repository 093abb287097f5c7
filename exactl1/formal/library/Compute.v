(* What the checker computes with: tests, numbers, rational points and tables, each tied to its meaning. *)
From Coq Require Import FMapPositive Lia.
From ExactL1 Require Export Paths Number.

(** Tests *)

(* The virtual machine is strict, so &&, || and existsb evaluate all their arguments. These stop early. *)
Notation "a &&& b" := (match a with true => b | false => false end) (at level 40, left associativity).
Notation "a ||| b" := (match a with true => true | false => b end) (at level 50, left associativity).
Fixpoint some {A} (test : A -> bool) (l : list A) := match l with [] => false | a :: l => test a ||| some test l end.
Fixpoint all {A} (test : A -> bool) (l : list A) := match l with [] => true | a :: l => test a &&& all test l end.
Definition is_empty {A} (l : list A) := match l with [] => true | _ => false end.

Lemma and_true (a b : bool) : a &&& b = true <-> a = true /\ b = true.
Proof. apply andb_true_iff. Qed.

Lemma or_true (a b : bool) : a ||| b = true <-> a = true \/ b = true.
Proof. apply orb_true_iff. Qed.

Lemma some_true {A} (test : A -> bool) l : some test l = true <-> exists a, In a l /\ test a = true.
Proof. rewrite <- existsb_exists. induction l as [|a l IH]; cbn; [easy | now destruct (test a)]. Qed.

Lemma all_true {A} (test : A -> bool) l : all test l = true <-> forall a, In a l -> test a = true.
Proof. rewrite <- forallb_forall. induction l as [|a l IH]; cbn; [easy | now destruct (test a)]. Qed.

Lemma has_an_item {A} (l : list A) : negb (is_empty l) = true -> exists a, In a l.
Proof. destruct l as [|a l]; [easy | exists a; now left]. Qed.

Lemma all_in {A} {test : A -> bool} {l a} : all test l = true -> In a l -> test a = true.
Proof. rewrite all_true. auto. Qed.

(** Numbers *)

Coercion val : num >-> R.
Declare Scope num_scope.
Delimit Scope num_scope with num.
Bind Scope num_scope with num.
Infix "+" := add : num_scope.
Infix "-" := sub : num_scope.
Infix "*" := mul : num_scope.
Infix "/" := div : num_scope.

Definition zero := of_Q 0.
Definition one := of_Q 1.
Definition half := of_Q (1 # 2).
Notation "x <=? y" := (leb x y) (at level 70) : R_scope.
Definition ltb x y := negb (y <=? x).
Notation "x <? y" := (ltb x y) (at level 70) : R_scope.
Definition eqb x y := (x <=? y) &&& (y <=? x).
Notation "x =? y" := (eqb x y) (at level 70) : R_scope.
Definition larger x y := if x <=? y then y else x.
Definition smaller x y := if x <=? y then x else y.
Definition gap x y := let d := (x - y)%num in if zero <=? d then d else (zero - d)%num.

Lemma leb_spec x y : reflect (val x <= val y) (x <=? y).
Proof. apply iff_reflect. symmetry. apply leb_le. Qed.

Lemma ltb_lt x y : (x <? y) = true <-> x < y.
Proof. unfold ltb. destruct (leb_spec y x); split; cbn; (easy || lra). Qed.

Lemma eqb_eq x y : (x =? y) = true <-> val x = val y.
Proof. unfold eqb. rewrite and_true, !leb_le. lra. Qed.

Lemma val_zero : val zero = 0.
Proof. unfold zero. rewrite val_of_Q. lra. Qed.

Lemma val_one : val one = 1.
Proof. unfold one. rewrite val_of_Q. lra. Qed.

Lemma val_half : val half = / 2.
Proof. unfold half. rewrite val_of_Q. lra. Qed.

Lemma val_larger x y : val (larger x y) = Rmax x y.
Proof. unfold larger. destruct (leb_spec x y); by_cases. Qed.

Lemma val_smaller x y : val (smaller x y) = Rmin x y.
Proof. unfold smaller. destruct (leb_spec x y); by_cases. Qed.

Lemma val_gap x y : val (gap x y) = Rabs (x - y).
Proof. unfold gap. destruct (leb_spec zero (x - y)); rewrite ?val_sub, ?val_zero in *; by_cases. Qed.

(* The largest of `floor` and the values of f on the list, and the like for the least. *)
Definition largest {A} (f : A -> num) (floor : num) (l : list A) := fold_right (fun a => larger (f a)) floor l.
Definition smallest {A} (f : A -> num) (ceiling : num) (l : list A) := fold_right (fun a => smaller (f a)) ceiling l.

Lemma largest_floor {A} (f : A -> num) (floor : num) l : floor <= largest f floor l.
Proof. unfold largest. induction l; cbn [fold_right]; rewrite ?val_larger; by_cases. Qed.

Lemma largest_in {A} (f : A -> num) floor l a : In a l -> f a <= largest f floor l.
Proof.
  unfold largest. induction l as [|b l IH]; [easy|]. cbn [fold_right]. rewrite val_larger.
  intros [-> | H%IH]; by_cases.
Qed.

Lemma smallest_in {A} (f : A -> num) ceiling l a : In a l -> smallest f ceiling l <= f a.
Proof.
  unfold smallest. induction l as [|b l IH]; [easy|]. cbn [fold_right]. rewrite val_smaller.
  intros [-> | H%IH]; by_cases.
Qed.

(* Of `first` and the others, one with the least cost, and that cost. *)
Fixpoint cheapest {A} (cost : A -> num) (first : A) (others : list A) : A * num :=
  let price := cost first in
  match others with
  | [] => (first, price)
  | next :: rest => let best := cheapest cost next rest in if price <=? snd best then (first, price) else best
  end.

Lemma cheapest_in {A} (cost : A -> num) others : forall first,
  let best := cheapest cost first others in In (fst best) (first :: others) /\ snd best = cost (fst best).
Proof.
  induction others as [|next rest IH]; intro first; cbn [cheapest]; [cbn; auto|].
  destruct (_ <=? _); [cbn; auto|]. split; [right|]; apply IH.
Qed.

Lemma cheapest_least {A} (cost : A -> num) a others : forall first,
  In a (first :: others) -> snd (cheapest cost first others) <= cost a.
Proof.
  induction others as [|next rest IH]; intros first; cbn [cheapest]; [intros [<- | []]; cbn; lra|].
  destruct (leb_spec (cost first) (snd (cheapest cost next rest))); intros [<- | H%IH]; cbn [snd]; lra.
Qed.

(** A spot is a point that can be computed with. *)

Definition spot : Type := num * num.
Definition pt (v : spot) : point := (val (fst v), val (snd v)).
Definition spot_of (v : Q * Q) : spot := (of_Q (fst v), of_Q (snd v)).
Definition same_spot (u v : spot) := (fst u =? fst v) &&& (snd u =? snd v).
Definition l1_num (u v : spot) := (gap (fst u) (fst v) + gap (snd u) (snd v))%num.
Definition mix_num (t : num) (u v : spot) : spot := (fst u + t * (fst v - fst u), snd u + t * (snd v - snd u))%num.

Lemma pt_spot_of v : pt (spot_of v) = real v.
Proof. unfold pt, spot_of. cbn [fst snd]. now rewrite !val_of_Q. Qed.

Lemma same_spot_true u v : same_spot u v = true -> pt u = pt v.
Proof. unfold same_spot, pt. rewrite and_true, !eqb_eq. now intros [-> ->]. Qed.

Lemma val_l1 u v : val (l1_num u v) = l1 (pt u) (pt v).
Proof. unfold l1_num. now rewrite val_add, !val_gap. Qed.

Lemma pt_mix t u v : pt (mix_num t u v) = mix t (pt u) (pt v).
Proof. unfold pt, mix_num, mix. cbn [fst snd]. now rewrite !val_add, !val_mul, !val_sub. Qed.

(* `reals` moves computed numbers into the reals, and `reals in H` also turns a passed test into a proposition. *)
#[global] Hint Rewrite val_of_Q val_reduce val_add val_sub val_mul val_larger val_smaller val_gap
  val_zero val_one val_half val_l1 pt_mix pt_spot_of : reals.
Tactic Notation "reals" := autorewrite with reals.
Tactic Notation "reals" "in" hyp(H) :=
  repeat (rewrite and_true in H || rewrite or_true in H);
  rewrite ?leb_le, ?ltb_lt, ?eqb_eq, ?all_true, ?some_true in H; autorewrite with reals in H.
(* Proofs see the operations through the lemmas above only, so they serve for both kinds of number. *)
#[global] Opaque val of_Q reduce add sub mul div leb.

(** Tables *)

Module Table := PositiveMap.
Definition table := Table.t.
Definition table_of {A} (entries : list (positive * A)) : table A :=
  fold_right (fun entry => Table.add (fst entry) (snd entry)) (Table.empty A) entries.
Definition row {A} (rows : table (list A)) (i : positive) := match Table.find i rows with Some l => l | None => [] end.
Definition push {A} (i : positive) (a : A) (rows : table (list A)) := Table.add i (a :: row rows i) rows.
Fixpoint numbered_from {A} (i : positive) (l : list A) :=
  match l with [] => [] | a :: l => (i, a) :: numbered_from (Pos.succ i) l end.
Definition numbered {A} (l : list A) := numbered_from 1 l.
(* The test whether a number is in the list. *)
Definition among (l : list positive) : positive -> bool :=
  let members := table_of (map (fun i => (i, tt)) l) in fun i => Table.mem i members.

Lemma row_empty {A} i : row (Table.empty (list A)) i = [].
Proof. unfold row. now rewrite Table.gempty. Qed.

Lemma in_push {A} (rows : table (list A)) i j a b :
  In b (row (push i a rows) j) <-> (i = j /\ a = b) \/ In b (row rows j).
Proof.
  unfold row at 1, push. destruct (Pos.eq_dec j i) as [-> | Hother].
  - rewrite Table.gss. cbn. tauto.
  - rewrite Table.gso by easy. fold (row rows j). intuition congruence.
Qed.

Lemma found_in {A} (entries : list (positive * A)) i a : Table.find i (table_of entries) = Some a -> In (i, a) entries.
Proof.
  induction entries as [|[j b] entries IH]; cbn [table_of fold_right fst snd]; [now rewrite Table.gempty|].
  destruct (Pos.eq_dec i j) as [-> | Hother].
  - rewrite Table.gss. intros [= ->]. now left.
  - rewrite Table.gso by easy. right. auto.
Qed.

Lemma among_true l i : among l i = true <-> In i l.
Proof.
  unfold among. rewrite Table.mem_find. induction l as [|j l IH]; cbn [map table_of fold_right fst snd In].
  - now rewrite Table.gempty.
  - destruct (Pos.eq_dec i j) as [-> | Hother]; [rewrite Table.gss; tauto|].
    rewrite Table.gso by easy. unfold table_of in IH. intuition congruence.
Qed.

Lemma numbered_at_least {A} (l : list A) j a : forall i, In (j, a) (numbered_from i l) -> (i <= j)%positive.
Proof. induction l as [|b l IH]; intro i; [easy|]. intros [[= <- _] | H%IH]; lia. Qed.

Lemma numbered_distinct {A} (l : list A) : forall i, NoDup (numbered_from i l).
Proof. induction l; intro i; constructor; auto. intros H%numbered_at_least. lia. Qed.

Lemma numbered_found {A} (l : list A) j a : forall i,
  In (j, a) (numbered_from i l) -> Table.find j (table_of (numbered_from i l)) = Some a.
Proof.
  induction l as [|b l IH]; intro i; [easy|]. cbn [numbered_from table_of fold_right fst snd].
  intros [[= <- <-] | Hlater]; [apply Table.gss|].
  rewrite Table.gso; [now apply IH|]. apply numbered_at_least in Hlater. lia.
Qed.

Lemma numbered_in {A} (l : list A) j a : forall i, In (j, a) (numbered_from i l) -> In a l.
Proof. induction l as [|b l IH]; intro i; [easy|]. intros [[= _ <-] | H%IH]; cbn; auto. Qed.

Lemma in_numbered {A} (l : list A) a : forall i, In a l -> exists j, In (j, a) (numbered_from i l).
Proof. induction l as [|b l IH]; intro i; [easy|]. intros [<- | [j H]%(IH (Pos.succ i))]; cbn; eauto. Qed.
