(* The mathematics of range.md: certificates for a family of domains, over a range of values.

   What is proved:
   - `lemma_8`: a list that meets the rule `range` holds each rational of the range in exactly one entry.
   - `range_theorem`: the rules `range`, `formula` and `member` give the assertion, if the plain rules are sound.
   - `lemma_9`: up to its horizon, the run from alpha takes the steps of the run on each instance. This is for any
     checker that only reads numbers, does arithmetic and asks for signs.
   - `sweep_sound`, `sweep_complete` and `sweep_ends`: the sweep ends, and accepts exactly when all instances pass.
   - `swept_certificate_holds`: all of this together.
   - `no_change_no_root`, `one_change_one_root` and `rational_root`: the tests on roots.
   The module `Examples` shows that the hypotheses can be met.

   What is not proved:
   - that the Python checker is a program of the type `checker`, which includes that its steps are bounded in number;
   - that any other Python code does what is defined here;
   - that the plain rules are sound. That is a hypothesis, so there is no geometry here, and no JSON;
   - the rest of "Computing with roots": greatest common divisors, Vincent's theorem, narrowing and comparing.

   Coefficients and ends are any real numbers, which includes those of the page. The file needs only the standard
   library, and no axioms but those of its real numbers. `exactl1 formalize` does not use it. *)
From Coq Require Import ZArith Reals Lra Lia List Bool.
Import ListNotations.
Local Open Scope R_scope.

(** * Rationals and signs *)

Definition rational (t : R) : Prop := exists n d : Z, (0 < d)%Z /\ t = IZR n / IZR d.

Lemma rational_between u v : u < v -> exists t, rational t /\ u < t < v.
Proof.
  intros Huv. destruct (archimed (/ (v - u))) as [Hd _]. set (d := up (/ (v - u))) in *.
  assert (0 < / (v - u)) by (apply Rinv_0_lt_compat; lra).
  assert ((v - u) * / (v - u) = 1) by (field; lra).
  assert (1 < (v - u) * IZR d) by nra.
  destruct (archimed (u * IZR d)). set (n := up (u * IZR d)) in *.
  assert (IZR n / IZR d * IZR d = IZR n) by (field; lra).
  exists (IZR n / IZR d). split; [exists n, d; split; [apply lt_IZR; lra | reflexivity] | nra].
Qed.

(* The axioms of the real numbers allow a search through all denominators. *)
Lemma rational_or_not t : rational t \/ ~ rational t.
Proof.
  pose (scaled k := t * IZR (Z.of_nat (S k))).
  destruct (ClassicalDedekindReals.sig_forall_dec (fun k => scaled k <> IZR (up (scaled k) - 1))) as [[k Hk] | Hall].
  - intros k. destruct (Req_EM_T (scaled k) (IZR (up (scaled k) - 1))); [right | left]; tauto.
  - left. exists (up (scaled k) - 1)%Z, (Z.of_nat (S k)). split; [lia |].
    destruct (Req_EM_T (scaled k) (IZR (up (scaled k) - 1))) as [<- |]; [| tauto].
    unfold scaled. field. apply not_0_IZR. lia.
  - right. intros (n & d & Hd & Ht). apply (Hall (Z.to_nat (d - 1))).
    replace (scaled (Z.to_nat (d - 1))) with (IZR n).
    + rewrite <- (tech_up (IZR n) (n + 1)); [f_equal; lia | |]; rewrite plus_IZR; lra.
    + unfold scaled. replace (Z.of_nat (S (Z.to_nat (d - 1)))) with d by lia.
      rewrite Ht. field. apply not_0_IZR. lia.
Qed.

Inductive sign := Negative | Zero | Positive.
Definition sign_of (x : R) : sign := if Rlt_dec x 0 then Negative else if Rlt_dec 0 x then Positive else Zero.
Definition times (a b : sign) : sign :=
  match a, b with
  | Zero, _ | _, Zero => Zero
  | Negative, Negative | Positive, Positive => Positive
  | _, _ => Negative
  end.

Ltac by_signs := unfold sign_of; repeat destruct (Rlt_dec _ _); try reflexivity; exfalso; nra.

Lemma same_sign x y : 0 < x * y -> sign_of x = sign_of y.
Proof. intros. by_signs. Qed.

Lemma sign_of_quotient x y : y <> 0 -> sign_of (x / y) = times (sign_of x) (sign_of y).
Proof.
  intros Hy. assert (Hx : x = x / y * y) by (field; exact Hy). revert Hx. generalize (x / y). intros q ->.
  destruct (Rtotal_order q 0) as [| [-> |]], (Rtotal_order y 0) as [| [|]]; try contradiction; by_signs.
Qed.

(** * Polynomials *)

(* The coefficients, with the constant one first. *)
Definition polynomial := list R.
Fixpoint eval (p : polynomial) (x : R) : R := match p with [] => 0 | c :: rest => c + x * eval rest x end.
Definition is_zero (p : polynomial) : bool := forallb (fun c => if Req_EM_T c 0 then true else false) p.

Fixpoint add (p q : polynomial) : polynomial :=
  match p, q with [], _ => q | _, [] => p | a :: p', b :: q' => a + b :: add p' q' end.
Definition scale (k : R) (p : polynomial) : polynomial := map (Rmult k) p.
Fixpoint multiply (p q : polynomial) : polynomial :=
  match p with [] => [] | c :: rest => add (scale c q) (0 :: multiply rest q) end.
(* The polynomial p(alpha + x). *)
Fixpoint shift (p : polynomial) (alpha : R) : polynomial :=
  match p with [] => [] | c :: rest => add [c] (multiply [alpha; 1] (shift rest alpha)) end.

Lemma eval_add p q x : eval (add p q) x = eval p x + eval q x.
Proof. revert q. induction p as [| a p IH]; intros [| b q]; simpl; rewrite ?IH; ring. Qed.

Lemma eval_scale k p x : eval (scale k p) x = k * eval p x.
Proof. induction p as [| a p IH]; simpl; rewrite ?IH; ring. Qed.

Lemma eval_multiply p q x : eval (multiply p q) x = eval p x * eval q x.
Proof. induction p as [| a p IH]; simpl; [ring |]. rewrite eval_add, eval_scale. simpl. rewrite IH. ring. Qed.

Lemma eval_shift p alpha x : eval (shift p alpha) x = eval p (alpha + x).
Proof.
  induction p as [| a p IH]; [reflexivity |]. cbn [shift]. rewrite eval_add, eval_multiply, IH. simpl. ring.
Qed.

Lemma eval_continuous p : continuity (eval p).
Proof.
  induction p as [| c p IH]; [apply continuity_const; now intros ? ? |].
  apply (continuity_plus (fun _ => c) (fun x => x * eval p x)); [apply continuity_const; now intros ? ? |].
  apply (continuity_mult (fun x => x) (eval p)); [| exact IH].
  intros x e He. exists e. split; [exact He | intros y Hy; apply Hy].
Qed.

Lemma intermediate_root p u v : u <= v -> eval p u * eval p v <= 0 -> exists x, u <= x <= v /\ eval p x = 0.
Proof. intros Huv Hp. destruct (IVT_cor _ u v (eval_continuous p) Huv Hp) as [x Hx]. now exists x. Qed.

Lemma sign_persists p x : eval p x <> 0 -> exists v, x < v /\ forall y, x < y < v -> 0 < eval p y * eval p x.
Proof.
  intros Hx. destruct (eval_continuous p x _ (Rabs_pos_lt _ Hx)) as (d & Hd & Hnear).
  exists (x + d). split; [lra |]. intros y Hy.
  assert (Hclose : Rabs (eval p y - eval p x) < Rabs (eval p x)).
  { apply Hnear. split; [split; [exact I | lra] |]. change (Rabs (y - x) < d). rewrite Rabs_right; lra. }
  revert Hclose. unfold Rabs. repeat destruct (Rcase_abs _); nra.
Qed.

Lemma eval_zero p x : is_zero p = true -> eval p x = 0.
Proof.
  induction p as [| c p IH]; simpl; [reflexivity |].
  destruct (Req_EM_T c 0) as [-> |]; [| discriminate]. intros H. rewrite (IH H). ring.
Qed.

(** ** The sign just after a number

   It is computed from the lowest coefficient of p(alpha + x) that is not 0. `sign_after_is_a_sign` shows that this is
   the sign on some interval from alpha upwards, which is how the page defines it. *)

Fixpoint lowest_sign (p : polynomial) : sign :=
  match p with [] => Zero | c :: rest => if Req_EM_T c 0 then lowest_sign rest else sign_of c end.
Definition sign_after (alpha : R) (p : polynomial) : sign := lowest_sign (shift p alpha).

Lemma lowest_sign_near_0 p : exists v, 0 < v /\ forall x, 0 < x < v -> sign_of (eval p x) = lowest_sign p.
Proof.
  induction p as [| c p (v & Hv & IH)]; [exists 1; split; [lra | simpl; intros; by_signs] |].
  cbn [lowest_sign]. destruct (Req_EM_T c 0) as [-> | Hc].
  - exists v. split; [exact Hv |]. intros x Hx. rewrite <- (IH x Hx). simpl. by_signs.
  - destruct (sign_persists (c :: p) 0) as (w & Hw & Hsame); [simpl; lra |].
    exists w. split; [exact Hw |]. intros x Hx. rewrite (same_sign _ _ (Hsame x Hx)). f_equal. simpl. ring.
Qed.

Theorem sign_after_is_a_sign alpha p :
  exists v, alpha < v /\ forall x, alpha < x < v -> sign_of (eval p x) = sign_after alpha p.
Proof.
  destruct (lowest_sign_near_0 (shift p alpha)) as (v & Hv & Hsign).
  exists (alpha + v). split; [lra |]. intros x Hx. unfold sign_after.
  rewrite <- (Hsign (x - alpha)), eval_shift by lra. do 2 f_equal. ring.
Qed.

Lemma sign_up_to_a_root alpha t p : alpha < t ->
  (is_zero p = false -> forall x, alpha < x <= t -> eval p x <> 0) -> sign_of (eval p t) = sign_after alpha p.
Proof.
  intros Ht Hfree. destruct (sign_after_is_a_sign alpha p) as (v & Hv & Hsign).
  destruct (Rlt_le_dec t v); [apply Hsign; lra |]. rewrite <- (Hsign ((alpha + v) / 2)) by lra.
  destruct (is_zero p) eqn:Hzero; [now rewrite !eval_zero |].
  apply same_sign, Rnot_le_lt. intros Hchange.
  destruct (intermediate_root p ((alpha + v) / 2) t) as (x & Hx & Hroot); [lra | lra |].
  apply (Hfree eq_refl x); lra.
Qed.

(** ** A polynomial other than 0 has finitely many roots *)

Lemma somewhere_not_0 p : is_zero p = false -> exists x, eval p x <> 0.
Proof.
  intros Hp. destruct (lowest_sign_near_0 p) as (v & Hv & Hsign). exists (v / 2). intros Hroot.
  specialize (Hsign (v / 2) ltac:(lra)). rewrite Hroot in Hsign.
  replace (sign_of 0) with Zero in Hsign by by_signs. clear Hroot.
  induction p as [| c p IH]; [discriminate |]. simpl in *. destruct (Req_EM_T c 0); [auto |].
  revert Hsign. unfold sign_of. repeat destruct (Rlt_dec _ _); try discriminate. lra.
Qed.

Lemma divide_at p r :
  exists q, length q = pred (length p) /\ forall x, eval p x = eval p r + (x - r) * eval q x.
Proof.
  induction p as [| c p (q & Hlength & Hq)]; [exists []; split; [reflexivity | simpl; intros; ring] |].
  destruct p as [| c' p']; [exists []; split; [reflexivity | simpl; intros; ring] |].
  exists (eval (c' :: p') r :: q). split; [simpl in *; lia |].
  intros x. remember (c' :: p') as p. simpl. rewrite (Hq x). ring.
Qed.

(* The excluded middle is not assumed, so a root is looked for at the end of the longest stretch without one. *)
Lemma root_or_none p u v : (exists r, eval p r = 0) \/ forall x, u < x < v -> eval p x <> 0.
Proof.
  destruct (Rlt_le_dec u v) as [Huv |]; [| right; intros; lra].
  pose (free y := y <= v /\ forall x, u < x < y -> eval p x <> 0).
  assert (Hu : free u) by (split; intros; lra).
  destruct (completeness free) as (h & Hbound & Hleast); [exists v; intros y Hy; apply Hy | now exists u |].
  assert (Hfree : forall x, u < x < h -> eval p x <> 0).
  { intros x Hx Hroot. enough (h <= x) by lra. apply Hleast. intros y [_ Hy].
    apply Rnot_lt_le. intros Hxy. apply (Hy x); lra. }
  destruct (Req_EM_T (eval p h) 0) as [| Hh]; [left; now exists h | right].
  destruct (Rlt_le_dec h v); [exfalso | intros x Hx; apply Hfree; lra].
  destruct (sign_persists p h Hh) as (w & Hw & Hsame).
  pose proof (Rmin_l v w). pose proof (Rmin_r v w). assert (h < Rmin v w) by (now apply Rmin_glb_lt).
  enough (Rmin v w <= h) by lra. apply Hbound. split; [assumption |]. intros x Hx.
  destruct (Rtotal_order x h) as [| [-> |]]; [apply Hfree; lra | exact Hh |].
  specialize (Hsame x ltac:(lra)). nra.
Qed.

Lemma finitely_many_roots p u v :
  (exists x, eval p x <> 0) -> exists roots, forall x, u < x < v -> eval p x = 0 -> In x roots.
Proof.
  remember (length p) as n eqn:Hn. revert p Hn. induction n as [| n IH]; intros p Hn [y Hy].
  - destruct p; [now elim Hy | discriminate].
  - destruct (root_or_none p u v) as [[r Hr] | Hnone]; [| exists []; exact Hnone].
    destruct (divide_at p r) as (q & Hlength & Hq). rewrite Hr in Hq.
    destruct (IH q) as [roots Hroots]; [lia | exists y; rewrite Hq in Hy; nra |].
    exists (r :: roots). intros x Hx Hroot. rewrite Hq, Rplus_0_l in Hroot.
    destruct (Rmult_integral _ _ Hroot); [left; lra | right; auto].
Qed.

Definition root_of (ps : list polynomial) (x : R) : Prop := Exists (fun p => eval p x = 0) ps.
Definition without_zero (ps : list polynomial) : list polynomial := filter (fun p => negb (is_zero p)) ps.

Lemma root_without_zero ps x :
  root_of (without_zero ps) x <-> exists p, In p ps /\ is_zero p = false /\ eval p x = 0.
Proof.
  unfold root_of, without_zero. rewrite Exists_exists.
  split; intros [p Hp]; exists p; rewrite filter_In, negb_true_iff in *; tauto.
Qed.

Lemma finitely_many_roots_of ps u v :
  exists roots, forall x, u < x < v -> root_of (without_zero ps) x -> In x roots.
Proof.
  induction ps as [| p ps [roots IH]]; [exists []; intros x _ Hx; inversion Hx |].
  simpl. destruct (is_zero p) eqn:Hp; [now exists roots |].
  destruct (finitely_many_roots p u v (somewhere_not_0 p Hp)) as [more Hmore].
  exists (more ++ roots). intros x Hx Hroot. apply in_or_app. inversion Hroot; auto.
Qed.

(* h is the least root above alpha, or beta if that is smaller or there is no such root. *)
Definition first_root (ps : list polynomial) (alpha beta h : R) : Prop :=
  alpha < h <= beta /\ (h = beta \/ root_of ps h) /\ forall x, alpha < x < h -> ~ root_of ps x.

Lemma first_root_exists ps alpha beta : alpha < beta -> exists h, first_root (without_zero ps) alpha beta h.
Proof.
  intros Hab. destruct (finitely_many_roots_of ps alpha beta) as [roots Hroots].
  set (qs := without_zero ps) in *.
  enough (exists h, alpha < h <= beta /\ (h = beta \/ root_of qs h) /\
                    forall x, In x roots -> alpha < x < h -> ~ root_of qs x) as (h & Hh & Hend & Hfree).
  { exists h. split; [exact Hh |]. split; [exact Hend |].
    intros x Hx Hroot. apply (Hfree x); auto. apply Hroots; [lra | exact Hroot]. }
  clear Hroots. induction roots as [| r roots (h & Hh & Hend & Hfree)].
  - exists beta. split; [lra |]. split; [now left | intros x []].
  - assert (Hr : (alpha < r < h /\ root_of qs r) \/ (alpha < r < h -> ~ root_of qs r)).
    { destruct (Exists_dec (fun p => eval p r = 0) qs (fun p => Req_EM_T _ _)), (Rlt_dec alpha r), (Rlt_dec r h);
        tauto. }
    destruct Hr as [[Hr Hroot] | Hr]; [exists r | exists h]; (split; [lra |]); (split; [tauto |]);
      intros x [<- | Hin] Hx; auto; [lra | apply Hfree; [exact Hin | lra]].
Qed.

(** * Functions *)

(* The page keeps each function in lowest terms. What follows is true of any numerator and denominator. *)
Record function := { numerator : polynomial; denominator : polynomial }.
Definition defined (t : R) (f : function) : Prop := eval (denominator f) t <> 0.
Definition value (t : R) (f : function) : R := eval (numerator f) t / eval (denominator f) t.
Definition whole (p : polynomial) : function := {| numerator := p; denominator := [1] |}.

(* g is f with a common factor cancelled. That factor may be a constant. *)
Definition cancels (f g : function) : Prop := exists factor, forall x,
  eval (numerator f) x = eval factor x * eval (numerator g) x /\
  eval (denominator f) x = eval factor x * eval (denominator g) x.

Lemma cancels_nothing f : cancels f f.
Proof. exists [1]. intros x. simpl. split; ring. Qed.

Lemma cancels_keeps_value f g t : cancels f g -> defined t f -> defined t g /\ value t g = value t f.
Proof.
  intros [factor H]. unfold defined, value. destruct (H t) as [-> ->]. intros Hf.
  apply Rmult_neq_0_reg in Hf. split; [| field]; tauto.
Qed.

Lemma whole_at t p : defined t (whole p) /\ value t (whole p) = eval p t.
Proof. unfold defined, value. simpl. split; [lra | field; lra]. Qed.

Inductive operation := Plus | Minus | Times | Over.

Definition on_reals (o : operation) (x y : R) : R :=
  match o with Plus => x + y | Minus => x - y | Times => x * y | Over => x / y end.

Definition on_functions (o : operation) (f g : function) : function :=
  let (a, b) := f in let (c, d) := g in
  match o with
  | Plus => Build_function (add (multiply a d) (multiply c b)) (multiply b d)
  | Minus => Build_function (add (multiply a d) (scale (-1) (multiply c b))) (multiply b d)
  | Times => Build_function (multiply a c) (multiply b d)
  | Over => Build_function (multiply a d) (multiply b c)
  end.

Lemma on_functions_at t o f g : defined t f -> defined t g -> (o = Over -> eval (numerator g) t <> 0) ->
  defined t (on_functions o f g) /\ value t (on_functions o f g) = on_reals o (value t f) (value t g).
Proof.
  destruct f as [a b], g as [c d]. unfold defined, value.
  destruct o; simpl; intros Hb Hd Hc; rewrite ?eval_add, ?eval_scale, !eval_multiply;
    (split; [apply Rmult_integral_contrapositive_currified | field]); auto.
Qed.

(** * Checkers and their runs *)

(* A checker, for one entry with all its indices and keys, is a finite tree of instructions. Each number that it gets
   goes to the front of its memory, and i and j are positions there. Only a sign can affect what it does next. *)
Inductive checker :=
| Accept
| Refuse
| Read (place : nat) (next : checker)  (* a number from the file *)
| Integer (n : Z) (next : checker)
| Compute (o : operation) (i j : nat) (next : checker)
| Ask (i : nat) (next : sign -> checker).

(* A step of a run, with its numbers. *)
Inductive step {number : Type} :=
| Has_read (place : nat) (x : number)
| Has_integer (x : number)
| Has_computed (o : operation) (x y result : number)
| Has_asked (x : number) (answer : sign).
Arguments step : clear implicits.

(* What a run does with one kind of numbers. `None` ends it without acceptance. *)
Record arithmetic (number : Type) := {
  read : nat -> option number;
  integer : Z -> number;
  compute : operation -> number -> number -> option number;
  ask : number -> sign }.
Arguments read {number}. Arguments integer {number}. Arguments compute {number}. Arguments ask {number}.

Record outcome (number : Type) := { steps : list (step number); accepts : bool }.
Arguments steps {number}. Arguments accepts {number}.
Definition stop {number} (verdict : bool) : outcome number := {| steps := []; accepts := verdict |}.
Definition after {number} (s : step number) (rest : outcome number) : outcome number :=
  {| steps := s :: steps rest; accepts := accepts rest |}.

Fixpoint run {number} (A : arithmetic number) (c : checker) (memory : list number) : outcome number :=
  let get i := nth i memory (integer A 0%Z) in
  match c with
  | Accept => stop true
  | Refuse => stop false
  | Read place next =>
      match read A place with Some x => after (Has_read place x) (run A next (x :: memory)) | None => stop false end
  | Integer n next => after (Has_integer (integer A n)) (run A next (integer A n :: memory))
  | Compute o i j next =>
      match compute A o (get i) (get j) with
      | Some x => after (Has_computed o (get i) (get j) x) (run A next (x :: memory))
      | None => stop false
      end
  | Ask i next => after (Has_asked (get i) (ask A (get i))) (run A (next (ask A (get i))) memory)
  end.

(* The record of a run on functions. *)
Definition recorded (s : step function) : list polynomial :=
  match s with
  | Has_read _ f => [denominator f]
  | Has_computed Over _ g _ => [numerator g]
  | Has_asked f _ => [numerator f; denominator f]
  | _ => []
  end.
Definition record (r : outcome function) : list polynomial := without_zero (flat_map recorded (steps r)).

(* A run on functions, with each function replaced by its value. *)
Definition step_at (t : R) (s : step function) : step R :=
  match s with
  | Has_read place f => Has_read place (value t f)
  | Has_integer f => Has_integer (value t f)
  | Has_computed o f g h => Has_computed o (value t f) (value t g) (value t h)
  | Has_asked f answer => Has_asked (value t f) answer
  end.
Definition outcome_at (t : R) (r : outcome function) : outcome R :=
  {| steps := map (step_at t) (steps r); accepts := accepts r |}.
Definition numbers_of (s : step function) : list function :=
  match s with Has_read _ f | Has_integer f | Has_asked f _ => [f] | Has_computed _ f g h => [f; g; h] end.
Definition defined_throughout (t : R) (r : outcome function) : Prop :=
  Forall (defined t) (flat_map numbers_of (steps r)).

(* The checker cannot accept before it has read this place of the file. *)
Fixpoint reads (c : checker) (place : nat) : Prop :=
  match c with
  | Accept => False
  | Refuse => True
  | Read other next => other = place \/ reads next place
  | Integer _ next | Compute _ _ _ next => reads next place
  | Ask _ next => forall answer, reads (next answer) place
  end.

Section One_entry.
  (* The functions of the domain and of the entry. *)
  Variable file : list function.

  (* The plain checker's arithmetic on the instance at t. *)
  Definition at_value (t : R) : arithmetic R := {|
    read place := match nth_error file place with
                  | Some f => if Req_EM_T (eval (denominator f) t) 0 then None else Some (value t f)
                  | None => None
                  end;
    integer := IZR;
    compute o x y := match o with
                     | Over => if Req_EM_T y 0 then None else Some (on_reals o x y)
                     | _ => Some (on_reals o x y)
                     end;
    ask := sign_of |}.
  Definition run_at (t : R) (c : checker) : outcome R := run (at_value t) c [].

  (* Each result is put in lowest terms. Only this much about them matters. *)
  Variable reduce : function -> function.
  Hypothesis reduce_cancels : forall f, cancels f (reduce f).

  Definition just_after (alpha : R) : arithmetic function := {|
    read place := match nth_error file place with
                  | Some f => if is_zero (denominator f) then None else Some f
                  | None => None
                  end;
    integer n := whole [IZR n];
    compute o f g := match o with
                     | Over => if is_zero (numerator g) then None else Some (reduce (on_functions o f g))
                     | _ => Some (reduce (on_functions o f g))
                     end;
    ask f := times (sign_after alpha (numerator f)) (sign_after alpha (denominator f)) |}.
  Definition run_from (alpha : R) (c : checker) : outcome function := run (just_after alpha) c [].

  (* The entry ends at beta. *)
  Definition horizon (c : checker) (alpha beta h : R) : Prop := first_root (record (run_from alpha c)) alpha beta h.

  Theorem horizon_exists c alpha beta : alpha < beta -> exists h, horizon c alpha beta h.
  Proof. apply first_root_exists. Qed.

  (** ** Lemma 9 *)

  Section One_value.
    Variables alpha t : R.
    Hypothesis t_is_later : alpha < t.

    Let harmless (p : polynomial) : Prop := is_zero p = false -> forall x, alpha < x <= t -> eval p x <> 0.

    Lemma integer_at n : defined t (whole [IZR n]) /\ value t (whole [IZR n]) = IZR n.
    Proof. destruct (whole_at t [IZR n]) as [Hdefined ->]. split; [exact Hdefined | simpl; ring]. Qed.

    Lemma memory_at memory i : Forall (defined t) memory ->
      let f := nth i memory (integer (just_after alpha) 0%Z) in
      defined t f /\ nth i (map (value t) memory) (integer (at_value t) 0%Z) = value t f.
    Proof.
      intros H. revert i. destruct (integer_at 0).
      induction H as [| f memory Hf _ IH]; intros [| i]; simpl; auto.
    Qed.

    Lemma read_at place :
      match read (just_after alpha) place with
      | Some f => harmless (denominator f) -> defined t f /\ read (at_value t) place = Some (value t f)
      | None => read (at_value t) place = None
      end.
    Proof.
      simpl. destruct (nth_error file place) as [f |]; [| reflexivity].
      destruct (is_zero (denominator f)) eqn:Hzero, (Req_EM_T _ _) as [Hroot | Hroot]; auto.
      - now elim Hroot; apply eval_zero.
      - intros Hf. elim (Hf Hzero t); lra.
    Qed.

    Lemma compute_at o f g : defined t f -> defined t g ->
      match compute (just_after alpha) o f g with
      | Some h => Forall harmless (recorded (Has_computed o f g h)) ->
                  defined t h /\ compute (at_value t) o (value t f) (value t g) = Some (value t h)
      | None => compute (at_value t) o (value t f) (value t g) = None
      end.
    Proof.
      intros Hf Hg.
      assert (Hresult : (o = Over -> eval (numerator g) t <> 0) -> let h := reduce (on_functions o f g) in
                        defined t h /\ Some (on_reals o (value t f) (value t g)) = Some (value t h)).
      { intros Ho. destruct (on_functions_at t o f g Hf Hg Ho) as [Hh <-].
        destruct (cancels_keeps_value _ _ t (reduce_cancels _) Hh). split; [assumption | now f_equal]. }
      assert (Hg' : eval (numerator g) t = value t g * eval (denominator g) t) by (unfold value; now field).
      unfold defined in Hg. destruct o; try (intros _; apply Hresult; discriminate).
      cbn [compute just_after at_value]. destruct (is_zero (numerator g)) eqn:Hzero.
      - rewrite eval_zero in Hg' by exact Hzero. destruct (Req_EM_T _ _); [reflexivity |].
        destruct (Rmult_integral _ _ (eq_sym Hg')); contradiction.
      - intros H. assert (eval (numerator g) t <> 0) by (apply (Forall_inv H Hzero); lra).
        destruct (Req_EM_T _ _); [nra | now apply Hresult].
    Qed.

    Lemma ask_at f : defined t f -> harmless (numerator f) -> harmless (denominator f) ->
      ask (at_value t) (value t f) = ask (just_after alpha) f.
    Proof.
      intros Hf Hn Hd. simpl. unfold value. rewrite sign_of_quotient by exact Hf.
      f_equal; now apply sign_up_to_a_root.
    Qed.

    Lemma same_steps c : forall memory, Forall (defined t) memory ->
      let r := run (just_after alpha) c memory in Forall harmless (flat_map recorded (steps r)) ->
      run (at_value t) c (map (value t) memory) = outcome_at t r /\ defined_throughout t r.
    Proof.
      assert (Hstop : forall v, stop v = outcome_at t (stop v) /\ defined_throughout t (stop v))
        by (split; constructor).
      assert (Hafter : forall s r r', Forall (defined t) (numbers_of s) ->
                r' = outcome_at t r /\ defined_throughout t r ->
                after (step_at t s) r' = outcome_at t (after s r) /\ defined_throughout t (after s r)).
      { intros s r r' Hs [-> Hr]. split; [reflexivity | now apply Forall_app]. }
      induction c as [| | place next IH | n next IH | o i j next IH | i next IH]; intros memory Hmemory; cbn [run].
      - intros _. apply Hstop.
      - intros _. apply Hstop.
      - pose proof (read_at place) as Hread. destruct (read (just_after alpha) place) as [f |].
        + intros H. destruct (Hread (Forall_inv H)) as [Hf ->]. apply Forall_inv_tail in H.
          apply (Hafter (Has_read place f)); [simpl; auto | apply (IH (f :: memory)); auto].
        + rewrite Hread. intros _. apply Hstop.
      - intros H. destruct (integer_at n) as [Hn Hvalue]. cbn [integer at_value]. rewrite <- Hvalue.
        apply (Hafter (Has_integer _)); [simpl; auto | apply (IH (_ :: memory)); auto].
      - destruct (memory_at memory i Hmemory) as [Hf ->], (memory_at memory j Hmemory) as [Hg ->].
        pose proof (compute_at o _ _ Hf Hg) as Hcompute. destruct (compute (just_after alpha) o _ _) as [h |].
        + cbn [steps after flat_map]. intros [Hnow Hlater]%Forall_app. destruct (Hcompute Hnow) as [Hh ->].
          apply (Hafter (Has_computed o _ _ h)); [simpl; auto | apply (IH (h :: memory)); auto].
        + rewrite Hcompute. intros _. apply Hstop.
      - destruct (memory_at memory i Hmemory) as [Hf ->].
        cbn [steps after flat_map]. intros [Hnow Hlater]%Forall_app.
        rewrite (ask_at _ Hf (Forall_inv Hnow) (Forall_inv (Forall_inv_tail Hnow))).
        apply (Hafter (Has_asked _ _)); [simpl; auto | apply IH; auto].
    Qed.
  End One_value.

  (* The same steps, with the values of the functions as numbers, and the same verdict. t may even be irrational. *)
  Theorem lemma_9 c alpha beta h t : horizon c alpha beta h -> alpha < t < h ->
    run_at t c = outcome_at t (run_from alpha c) /\ defined_throughout t (run_from alpha c).
  Proof.
    intros (_ & _ & Hfree) Ht. apply (same_steps alpha t (proj1 Ht) c []); [constructor |].
    apply Forall_forall. intros p Hp Hzero x Hx Hroot.
    apply (Hfree x); [lra |]. apply root_without_zero. now exists p.
  Qed.

  Corollary same_verdict c alpha beta h t : horizon c alpha beta h -> alpha < t < h ->
    accepts (run_at t c) = accepts (run_from alpha c).
  Proof. intros Hh Ht. now destruct (lemma_9 c alpha beta h t Hh Ht) as [-> _]. Qed.

  Lemma accepted_is_defined c t : (forall place, (place < length file)%nat -> reads c place) ->
    accepts (run_at t c) = true -> Forall (defined t) file.
  Proof.
    intros Hall Hrun. apply Forall_forall. intros f [place Hplace]%In_nth_error.
    assert (Hreads : reads c place) by (apply Hall, nth_error_Some; congruence).
    clear Hall. revert Hreads Hrun. unfold run_at. generalize (@nil R).
    induction c as [| | other next IH | n next IH | o i j next IH | i next IH]; intros memory Hreads; cbn [run].
    - elim Hreads.
    - discriminate.
    - destruct Hreads as [-> | Hreads].
      + simpl. rewrite Hplace. destruct (Req_EM_T _ _); [discriminate | auto].
      + destruct (read _ _); [now apply IH | discriminate].
    - now apply IH.
    - destruct (compute _ _ _ _); [now apply IH | discriminate].
    - apply IH, Hreads.
  Qed.

  (** ** The sweep *)

  (* `sweep c beta alpha verdict`: the sweep from alpha to the upper end beta comes to this verdict. *)
  Inductive sweep (c : checker) (beta : R) : R -> bool -> Prop :=
  | run_refuses alpha : accepts (run_from alpha c) = false -> sweep c beta alpha false
  | end_reached alpha : accepts (run_from alpha c) = true -> horizon c alpha beta beta -> sweep c beta alpha true
  | instance_refused alpha h : accepts (run_from alpha c) = true -> horizon c alpha beta h -> h < beta ->
      rational h -> accepts (run_at h c) = false -> sweep c beta alpha false
  | goes_on alpha h verdict : accepts (run_from alpha c) = true -> horizon c alpha beta h -> h < beta ->
      (rational h -> accepts (run_at h c) = true) -> sweep c beta h verdict -> sweep c beta alpha verdict.

  Theorem sweep_sound c alpha beta : sweep c beta alpha true ->
    forall t, rational t -> alpha < t < beta -> accepts (run_at t c) = true.
  Proof.
    intros H t Hrational. remember true as verdict eqn:Hverdict in H.
    induction H as [| alpha Hrun Hh | | alpha h verdict Hrun Hh _ Hinstance _ IH]; try discriminate; intros Ht.
    - now rewrite (same_verdict c alpha beta beta).
    - destruct (Rtotal_order t h) as [| [-> |]]; [| auto | apply IH; [assumption | lra]].
      rewrite (same_verdict c alpha beta h); tauto.
  Qed.

  Theorem sweep_complete c alpha beta : alpha < beta -> sweep c beta alpha false ->
    exists t, rational t /\ alpha < t < beta /\ accepts (run_at t c) = false.
  Proof.
    intros Hab H. remember false as verdict eqn:Hverdict in H.
    induction H as [alpha Hrun | | alpha h _ [Hh _] | alpha h verdict _ [Hh _] Hbeta _ _ IH].
    - destruct (horizon_exists c alpha beta Hab) as [h Hh]. pose proof (proj1 Hh) as Hbounds.
      destruct (rational_between alpha h) as (t & Hrational & Ht); [lra |].
      exists t. rewrite (same_verdict c alpha beta h t Hh Ht). repeat split; auto; lra.
    - discriminate.
    - exists h. tauto.
    - destruct (IH Hbeta Hverdict) as (t & ? & ? & ?). exists t. repeat split; auto; lra.
  Qed.

  (* Whatever the signs are, only finitely many polynomials can be recorded. *)
  Lemma finite_record c : forall memory,
    exists all, forall alpha, incl (flat_map recorded (steps (run (just_after alpha) c memory))) all.
  Proof.
    assert (Hstop : exists all : list polynomial, forall alpha : R, incl [] all) by (exists []; now intros ? ?).
    induction c as [| | place next IH | n next IH | o i j next IH | i next IH]; intros memory; cbn [run]; auto.
    - change (read (just_after ?alpha) place) with (read (just_after 0) place).
      destruct (read (just_after 0) place) as [f |]; [| exact Hstop].
      destruct (IH (f :: memory)) as [all Hall]. exists ([denominator f] ++ all).
      intros alpha. apply (incl_app_app (incl_refl [_])), Hall.
    - exact (IH (whole [IZR n] :: memory)).
    - change (compute (just_after ?alpha)) with (compute (just_after 0)). cbn [integer just_after].
      set (f := nth i _ _). set (g := nth j _ _). destruct (compute (just_after 0) o f g) as [h |]; [| exact Hstop].
      destruct (IH (h :: memory)) as [all Hall]. exists (recorded (Has_computed o f g h) ++ all).
      intros alpha. apply incl_app_app; [apply incl_refl | apply Hall].
    - destruct (IH Negative memory) as [a Ha], (IH Zero memory) as [b Hb], (IH Positive memory) as [c Hc].
      exists (recorded (Has_asked (nth i memory (whole [0])) Zero) ++ a ++ b ++ c).
      intros alpha. cbn [steps after flat_map]. apply incl_app_app; [apply incl_refl |].
      destruct (ask _ _); auto using incl_appl, incl_appr.
  Qed.

  Theorem sweep_ends c alpha beta : alpha < beta -> exists verdict, sweep c beta alpha verdict.
  Proof.
    destruct (finite_record c []) as [all Hall]. destruct (finitely_many_roots_of all alpha beta) as [roots Hroots].
    remember (length roots) as n eqn:Hn. revert alpha roots Hn Hroots.
    induction n as [n IH] using (well_founded_induction Wf_nat.lt_wf). intros alpha roots -> Hroots Hab.
    destruct (accepts (run_from alpha c)) eqn:Hrun; [| exists false; now apply run_refuses].
    destruct (horizon_exists c alpha beta Hab) as [h Hh].
    destruct (Req_EM_T h beta) as [-> | Hbeta]; [exists true; now apply end_reached |].
    pose proof Hh as (Hbounds & [| Hroot] & _); [contradiction |]. assert (Hearly : h < beta) by lra.
    assert (Hin : In h roots).
    { apply Hroots; [lra |]. apply root_without_zero in Hroot. destruct Hroot as (p & Hp & Hroot).
      apply root_without_zero. exists p. split; [exact (Hall alpha p Hp) | exact Hroot]. }
    destruct (IH _ (remove_length_lt Req_EM_T roots h Hin) h _ eq_refl) as [verdict Hrest]; [| exact Hearly |].
    { intros x Hx Hrootx. apply in_in_remove; [lra | apply Hroots; [lra | exact Hrootx]]. }
    destruct (accepts (run_at h c)) eqn:Hinstance; [exists verdict; now apply (goes_on c beta alpha h) |].
    destruct (rational_or_not h); [exists false; now apply (instance_refused c beta alpha h) |].
    exists verdict. now apply (goes_on c beta alpha h).
  Qed.

  Corollary sweep_decides c alpha beta : alpha < beta ->
    sweep c beta alpha true <-> forall t, rational t -> alpha < t < beta -> accepts (run_at t c) = true.
  Proof.
    intros Hab. split; [apply sweep_sound |]. intros Hall.
    destruct (sweep_ends c alpha beta Hab) as [[] Hsweep]; [exact Hsweep |].
    destruct (sweep_complete c alpha beta Hab Hsweep) as (t & Hrational & Ht & Hrefused).
    now rewrite Hall in Hrefused.
  Qed.
End One_entry.

(** * The rule `range` and Lemma 8 *)

(* An entry of `proofs`, or of a list in `claims`. *)
Record entry (A : Type) := { from : R; to : R; content : A }.
Arguments from {A}. Arguments to {A}. Arguments content {A}.

Section Entries.
  Context {A : Type}.
  Definition interval (e : entry A) : Prop := from e < to e.
  Definition break_point (e : entry A) : Prop := from e = to e.
  Definition holds (e : entry A) (t : R) : Prop := from e < t < to e \/ (break_point e /\ t = from e).

  (* Conditions 3 and 4, of an entry and those that follow it. *)
  Fixpoint chained (e : entry A) (rest : list (entry A)) : Prop :=
    match rest with
    | [] => True
    | next :: others =>
        from next = to e /\ ~ (break_point e /\ break_point next) /\
        (interval e -> interval next -> ~ rational (to e)) /\ chained next others
    end.
  Fixpoint final (e : entry A) (rest : list (entry A)) : entry A :=
    match rest with [] => e | next :: others => final next others end.
  Definition proper (e : entry A) : Prop := interval e \/ (break_point e /\ rational (from e)).

  Definition rule_range (a b : R) (entries : list (entry A)) : Prop :=
    a < b /\ Forall proper entries /\
    match entries with
    | [] => False
    | first :: rest =>
        (interval first /\ from first = a) /\ (interval (final first rest) /\ to (final first rest) = b) /\
        chained first rest
    end.

  (* The entry at the position i holds t. *)
  Definition held_at (entries : list (entry A)) (t : R) (i : nat) : Prop :=
    exists e, nth_error entries i = Some e /\ holds e t.

  Lemma held_later rest : forall e t i, Forall proper (e :: rest) -> chained e rest -> held_at rest t i ->
    to e < t \/ (to e = t /\ interval e).
  Proof.
    induction rest as [| next rest IH]; intros e t i Hproper Hchain (x & Hx & Ht); [now destruct i |].
    destruct Hchain as (Hfrom & Hbreaks & _ & Hchain). pose proof (Forall_inv Hproper) as He.
    apply Forall_inv_tail in Hproper. pose proof (Forall_inv Hproper) as Hnext. destruct i as [| i].
    - injection Hx as <-. destruct Ht as [| [Hbreak ->]]; [left; lra | right]. split; [auto | destruct He; tauto].
    - specialize (IH next t i Hproper Hchain (ex_intro _ x (conj Hx Ht))).
      left. destruct Hnext as [Hnext | [Hnext _]]; unfold interval, break_point in *; lra.
  Qed.

  Lemma held_once rest : forall e t i j, Forall proper (e :: rest) -> chained e rest ->
    held_at (e :: rest) t i -> held_at (e :: rest) t j -> i = j.
  Proof.
    assert (Hfirst : forall others e t i, Forall proper (e :: others) -> chained e others ->
                     held_at (e :: others) t 0 -> held_at others t i -> False).
    { intros others e t i Hproper Hchain (x & [= <-] & Ht) Hi.
      pose proof (held_later others e t i Hproper Hchain Hi). unfold holds, interval, break_point in *. lra. }
    induction rest as [| next rest IH]; intros e t [| i] [| j] Hproper Hchain Hi Hj; try reflexivity;
      try (now elim (Hfirst _ e t j Hproper Hchain Hi Hj)); try (now elim (Hfirst _ e t i Hproper Hchain Hj Hi)).
    - destruct Hi as (x & Hx & _). now destruct i.
    - f_equal. apply (IH next t); [exact (Forall_inv_tail Hproper) | apply Hchain | exact Hi | exact Hj].
  Qed.

  Lemma held_somewhere rest : forall e t, Forall proper (e :: rest) -> chained e rest -> rational t ->
    from e < t < to (final e rest) -> exists i, held_at (e :: rest) t i.
  Proof.
    induction rest as [| next rest IH]; intros e t Hproper Hchain Hrational Ht.
    - exists 0%nat, e. split; [reflexivity | now left].
    - destruct Hchain as (Hfrom & _ & Hintervals & Hchain). apply Forall_inv_tail in Hproper. simpl in Ht.
      destruct (Rtotal_order t (to e)) as [| [-> |]].
      + exists 0%nat, e. split; [reflexivity | left; lra].
      + exists 1%nat, next. split; [reflexivity | right].
        destruct (Forall_inv Hproper) as [Hnext | [Hnext _]]; [| now split]. now elim (Hintervals (proj1 Ht)).
      + destruct (IH next t Hproper Hchain Hrational) as [i Hi]; [lra | now exists (S i)].
  Qed.

  Theorem lemma_8 a b entries t :
    rule_range a b entries -> rational t -> a < t < b -> exists! i, held_at entries t i.
  Proof.
    intros (_ & Hproper & H) Hrational Ht. destruct entries as [| e rest]; [contradiction |].
    destruct H as ([_ <-] & [_ <-] & Hchain). destruct (held_somewhere rest e t) as [i Hi]; auto.
    exists i. split; [exact Hi |]. intros j. now apply held_once.
  Qed.
End Entries.

(** * The theorem *)

(* Two quotients in lowest terms are the same function if they differ by a constant factor above and below. *)
Definition same_function (f g : function) : Prop := cancels f g /\ cancels g f.

(* The assertion, for one list in `claims`. `measures t v` stands for: at t, every coordinate is defined, the domain is
   valid, and v is its diameter. For the other list, v is its radius. *)
Definition assertion (measures : R -> R -> Prop) (a b : R) (claims : list (entry function)) : Prop :=
  forall t, rational t -> a < t < b ->
  (exists! i, held_at claims t i) /\
  forall c, In c claims -> holds c t -> defined t (content c) /\ measures t (value t (content c)).

Section Rules.
  Context {proof : Type}.
  Variable claim : proof -> function.

  Definition rule_formula (proofs : list (entry proof)) (claims : list (entry function)) : Prop :=
    forall e, In e proofs -> exists c, In c claims /\ (forall t, holds e t -> holds c t) /\
    let f := claim (content e) in let g := content c in let t := from e in
    (interval e /\ same_function f g) \/ (break_point e /\ defined t f /\ defined t g /\ value t f = value t g).

  (* `passes p t`: all functions are defined at t, and the instance there meets the rules of a plain certificate. *)
  Variable passes : proof -> R -> Prop.
  Definition rule_member (proofs : list (entry proof)) : Prop :=
    forall e t, In e proofs -> rational t -> holds e t -> passes (content e) t.

  Theorem range_theorem (measures : R -> R -> Prop) a b proofs claims :
    (forall e t, In e proofs -> rational t -> passes (content e) t ->
       defined t (claim (content e)) /\ measures t (value t (claim (content e)))) ->
    rule_range a b proofs -> rule_range a b claims -> rule_formula proofs claims -> rule_member proofs ->
    assertion measures a b claims.
  Proof.
    intros Hplain Hproofs Hclaims Hformula Hmember t Hrational Ht.
    pose proof (lemma_8 a b claims t Hclaims Hrational Ht) as Hone. split; [exact Hone |]. intros c Hc Hct.
    destruct (lemma_8 a b proofs t Hproofs Hrational Ht) as (i & (e & He%nth_error_In & Het) & _).
    destruct (Hplain e t He Hrational (Hmember e t He Hrational Het)) as [Hdefined Hmeasure].
    destruct (Hformula e He) as (c' & Hc' & Hwithin & Hagree).
    assert (c' = c) as ->.
    { destruct Hone as (k & _ & Hk), (In_nth_error _ _ Hc) as [j Hj], (In_nth_error _ _ Hc') as [j' Hj'].
      assert (k = j) by (apply Hk; now exists c). assert (k = j') by (apply Hk; exists c'; auto). congruence. }
    destruct Hagree as [[_ [Hsame _]] | (Hbreak & _ & Hg & Hvalue)].
    - destruct (cancels_keeps_value _ _ t Hsame Hdefined) as [? ->]. now split.
    - assert (t = from e) as -> by (unfold holds, break_point in *; lra). rewrite <- Hvalue. now split.
  Qed.
End Rules.

(** ** With the sweep as the test of `member` *)

(* An entry's claim, all other functions of it and of the domain, and the plain checker's program for it. *)
Record evidence := { claimed : function; others : list function; program : checker }.
Definition file_of (p : evidence) : list function := claimed p :: others p.
Definition instance_accepted (p : evidence) (t : R) : Prop := accepts (run_at (file_of p) t (program p)) = true.

(* What the plain checker must do: read every function, and accept an instance only if its claim is true. *)
Definition sound_checker (measures : R -> R -> Prop) (p : evidence) : Prop :=
  (forall place, (place < length (file_of p))%nat -> reads (program p) place) /\
  forall t, rational t -> Forall (defined t) (file_of p) -> instance_accepted p t -> measures t (value t (claimed p)).

Definition swept (reduce : function -> function) (e : entry evidence) : Prop :=
  (interval e /\ sweep (file_of (content e)) reduce (program (content e)) (to e) (from e) true) \/
  (break_point e /\ instance_accepted (content e) (from e)).

Theorem swept_certificate_holds reduce measures a b proofs claims :
  (forall f, cancels f (reduce f)) -> Forall (fun e => sound_checker measures (content e)) proofs ->
  rule_range a b proofs -> rule_range a b claims -> rule_formula claimed proofs claims ->
  Forall (swept reduce) proofs -> assertion measures a b claims.
Proof.
  rewrite !Forall_forall. intros Hreduce Hsound Hproofs Hclaims Hformula Hswept.
  apply (range_theorem claimed instance_accepted measures a b proofs); auto.
  - intros e t He Hrational Haccepted. destruct (Hsound e He) as [Hreads Htrue].
    pose proof (accepted_is_defined _ _ t Hreads Haccepted) as Hdefined. split; [exact (Forall_inv Hdefined) | auto].
  - intros e t He Hrational Ht. unfold holds in Ht.
    destruct (Hswept e He) as [[Hshape Hsweep] | [Hshape Hinstance]]; unfold interval, break_point in *.
    + apply (sweep_sound _ reduce Hreduce _ _ _ Hsweep t Hrational). lra.
    + now replace t with (from e) by lra.
Qed.

(** * Tests on roots *)

(* How often the sign changes along `last` and then the coefficients. Zeros are passed over. *)
Fixpoint changes_after (last : R) (p : polynomial) : nat :=
  match p with
  | [] => 0
  | c :: rest => if Req_EM_T c 0 then changes_after last rest
                 else if Rlt_dec (last * c) 0 then S (changes_after c rest) else changes_after c rest
  end.
Definition changes (p : polynomial) : nat := changes_after 0 p.

Lemma changes_cons c p : changes (c :: p) = changes_after c p.
Proof.
  unfold changes. simpl. destruct (Req_EM_T c 0) as [-> |]; [reflexivity |].
  destruct (Rlt_dec _ _); [lra | reflexivity].
Qed.

(* Only the sign of `last` matters. *)
Lemma changes_after_alike a b p : 0 < a * b -> changes_after a p = changes_after b p.
Proof.
  intros Hab. induction p as [| c p IH]; simpl; [reflexivity |]. destruct (Req_EM_T c 0); [exact IH |].
  destruct (Rtotal_order a 0) as [| [|]]; [assert (b < 0) by nra | nra | assert (0 < b) by nra];
    repeat destruct (Rlt_dec _ _); try reflexivity; destruct (Rlt_dec c 0); nra.
Qed.

Lemma changes_after_cons s c p : s <> 0 ->
  (0 <= s * c /\ changes_after s (c :: p) = changes_after s p) \/
  (s * c < 0 /\ changes_after s (c :: p) = S (changes_after (- s) p)).
Proof.
  intros Hs. simpl. destruct (Req_EM_T c 0) as [-> | Hc]; [left; split; [lra | reflexivity] |].
  pose proof (Rmult_integral_contrapositive_currified s c Hs Hc).
  destruct (Rlt_dec _ _); [right | left]; (split; [lra |]); [f_equal |]; apply changes_after_alike; lra.
Qed.

(* Without a change, s * p is not negative, and grows. *)
Lemma without_change s p x y : s <> 0 -> changes_after s p = 0%nat -> 0 < x <= y -> 0 <= s * eval p x <= s * eval p y.
Proof.
  intros Hs Hp Hx. induction p as [| c p IH]; [simpl; lra |].
  destruct (changes_after_cons s c p Hs) as [[Hc E] | [_ E]]; rewrite E in Hp; [| discriminate].
  specialize (IH Hp). simpl. nra.
Qed.

(* With one change, s * p gets below 0, and once it has reached 0 it falls. *)
Lemma with_one_change s p : s <> 0 -> changes_after s p = 1%nat ->
  (exists x, 0 < x /\ s * eval p x < 0) /\
  forall x y, 0 < x < y -> s * eval p x <= 0 -> s * eval p y <= s * eval p x /\ s * eval p y < 0.
Proof.
  intros Hs. induction p as [| c p IH]; [discriminate |].
  assert (Hat : forall x, s * eval (c :: p) x = s * c + x * (s * eval p x)) by (intros; simpl; ring).
  destruct (changes_after_cons s c p Hs) as [[Hc ->] | [Hc ->]].
  - intros Hp. destruct (IH Hp) as [(x & Hx & Hbelow) Hfalls]. split.
    + pose (k := s * c / - (s * eval p x)).
      assert (k * - (s * eval p x) = s * c) by (unfold k; field; split; nra). assert (0 <= k) by nra.
      exists (x + 1 + k). split; [lra |]. rewrite Hat. destruct (Hfalls x (x + 1 + k)); [lra | lra | nra].
    + intros y z Hy. rewrite !Hat. intros Hreached. destruct (Hfalls y z Hy); [nra |].
      assert (z * (s * eval p z) < y * (s * eval p y)) by nra. lra.
  - intros [= Hp]. pose proof (fun x y => without_change (- s) p x y ltac:(lra) Hp) as Hgrows. split.
    + exists 1. rewrite Hat. specialize (Hgrows 1 1). lra.
    + intros x y Hx _. rewrite !Hat. specialize (Hgrows x y ltac:(lra)). nra.
Qed.

Lemma no_positive_root p x : is_zero p = false -> changes p = 0%nat -> 0 < x -> eval p x <> 0.
Proof.
  intros Hzero Hp Hx. induction p as [| c p IH]; [discriminate |]. rewrite changes_cons in Hp. simpl in *.
  destruct (Req_EM_T c 0) as [-> | Hc].
  - rewrite Rplus_0_l. apply Rmult_integral_contrapositive_currified; [lra | auto].
  - destruct (without_change c p x x Hc Hp) as [Hrest _]; [lra |].
    assert (0 < c * c) by nra. assert (0 < c * (c + x * eval p x)) by nra. nra.
Qed.

Lemma one_positive_root p : changes p = 1%nat -> exists! x, 0 < x /\ eval p x = 0.
Proof.
  induction p as [| c p IH]; [discriminate |]. rewrite changes_cons. intros Hp.
  destruct (Req_EM_T c 0) as [-> | Hc].
  - destruct (IH Hp) as (x & [Hx Hroot] & Honly). exists x. simpl. split; [nra |].
    intros y [Hy Hrooty]. apply Honly. nra.
  - assert (0 < c * c) by nra. destruct (changes_after_cons c c p Hc) as [[_ E] | []]; [| lra]. rewrite <- E in Hp.
    destruct (with_one_change c (c :: p) Hc Hp) as [(v & Hv & Hbelow) Hfalls].
    destruct (intermediate_root (c :: p) 0 v) as (x & Hx & Hroot); [lra | simpl in *; lra |].
    assert (0 < x) by (destruct Hx as [[| <-] _]; simpl in Hroot; lra).
    exists x. split; [now split |]. intros y [Hy Hrooty].
    pose proof (Hfalls x y) as Hxy. pose proof (Hfalls y x) as Hyx. rewrite Hroot, Hrooty in Hxy, Hyx.
    destruct (Rtotal_order x y) as [| [|]]; lra.
Qed.

(* The polynomial (1 + x)^n p((v + ux)/(1 + x)), where p has n + 1 coefficients. *)
Fixpoint power (p : polynomial) (n : nat) : polynomial := match n with O => [1] | S m => multiply p (power p m) end.
Fixpoint transformed (p : polynomial) (u v : R) : polynomial :=
  match p with
  | [] => []
  | c :: rest => add (scale c (power [1; 1] (length rest))) (multiply [v; u] (transformed rest u v))
  end.

Lemma eval_power p n x : eval (power p n) x = eval p x ^ n.
Proof. induction n as [| n IH]; simpl; [ring | now rewrite eval_multiply, IH]. Qed.

Lemma eval_transformed p u v x : 0 < x ->
  eval (transformed p u v) x = (1 + x) ^ length p / (1 + x) * eval p ((v + u * x) / (1 + x)).
Proof.
  intros Hx. induction p as [| c p IH]; [simpl; ring |]. cbn [transformed].
  rewrite eval_add, eval_scale, eval_multiply, eval_power, IH.
  replace (eval [1; 1] x) with (1 + x) by (simpl; ring). simpl. field. lra.
Qed.

Lemma transformed_root p u v x : 0 < x -> eval (transformed p u v) x = 0 <-> eval p ((v + u * x) / (1 + x)) = 0.
Proof.
  intros Hx. rewrite eval_transformed by exact Hx.
  assert (0 < (1 + x) ^ length p / (1 + x)) by (apply Rdiv_lt_0_compat; [apply pow_lt |]; lra). split; nra.
Qed.

Lemma from_positive u v y : u < y < v -> exists x, 0 < x /\ y = (v + u * x) / (1 + x).
Proof. intros Hy. exists ((v - y) / (y - u)). split; [apply Rdiv_lt_0_compat; lra | field; lra]. Qed.

Lemma zero_between p u v : u < v -> (forall x, u < x < v -> eval p x = 0) -> forall x, eval p x = 0.
Proof.
  remember (length p) as n eqn:Hn. revert p u Hn. induction n as [| n IH]; intros p u Hn Huv Hp x.
  - now destruct p.
  - destruct (divide_at p ((u + v) / 2)) as (q & Hlength & Hq). rewrite (Hp ((u + v) / 2)) in Hq by lra.
    rewrite Hq, (IH q ((u + v) / 2)); [ring | lia | lra |].
    intros y Hy. specialize (Hq y). rewrite Hp in Hq by lra. nra.
Qed.

Theorem no_change_no_root p u v : is_zero p = false -> changes (transformed p u v) = 0%nat ->
  forall y, u < y < v -> eval p y <> 0.
Proof.
  intros Hp Hchanges y Hy. destruct (is_zero (transformed p u v)) eqn:Hzero.
  - destruct (somewhere_not_0 p Hp) as [z Hz]. elim Hz. apply (zero_between p u v); [lra |].
    intros w (x & Hx & ->)%from_positive. now apply transformed_root, eval_zero.
  - destruct (from_positive u v y Hy) as (x & Hx & ->). rewrite <- transformed_root by exact Hx.
    now apply no_positive_root.
Qed.

Theorem one_change_one_root p u v : u < v -> changes (transformed p u v) = 1%nat ->
  exists! y, u < y < v /\ eval p y = 0.
Proof.
  intros Huv (x & [Hx Hroot] & Honly)%one_positive_root. exists ((v + u * x) / (1 + x)). split.
  - split; [| now apply transformed_root].
    assert ((v + u * x) / (1 + x) * (1 + x) = v + u * x) by (field; lra). nra.
  - intros y [(x' & Hx' & ->)%from_positive Hy]. rewrite (Honly x'); [reflexivity |].
    split; [exact Hx' | now apply transformed_root].
Qed.

(* The polynomial has the integer coefficients `lower`, and then the leading one, A. *)
Theorem rational_root lower A t : A <> 0%Z -> rational t -> eval (map IZR (lower ++ [A])) t = 0 ->
  exists k, t = IZR k / IZR A.
Proof.
  intros HA (n0 & d0 & Hd0 & Ht) Hroot.
  assert (exists n d, d <> 0%Z /\ Z.gcd d n = 1%Z /\ t = IZR n / IZR d) as (n & d & Hd & Hcoprime & Hlowest).
  { pose proof (Z.gcd_div_gcd d0 n0 (Z.gcd d0 n0)) as Hgcd.
    destruct (Z.gcd_divide_l d0 n0) as [d Ed], (Z.gcd_divide_r d0 n0) as [n En].
    revert Hgcd Ed En. generalize (Z.gcd d0 n0). intros g Hgcd -> ->.
    assert (g <> 0%Z /\ d <> 0%Z) as [Hg Hd] by nia. rewrite !Z.div_mul in Hgcd by exact Hg.
    exists n, d. repeat split; auto. rewrite Ht, !mult_IZR. field. split; now apply not_0_IZR. }
  pose proof (not_0_IZR d Hd) as Hd'.
  (* Times a power s of d, the value is w * A plus a multiple of d. Here w is a power of n, and so prime to d. *)
  assert (exists s w m, IZR s * eval (map IZR (lower ++ [A])) t = IZR (w * A + d * m) /\
                        forall z, (d | w * z)%Z -> (d | z)%Z) as (s & w & m & Hvalue & Hgauss).
  { clear Hroot. induction lower as [| c lower (s & w & m & Hvalue & Hgauss)].
    - exists 1%Z, 1%Z, 0%Z. split; [rewrite plus_IZR, !mult_IZR; simpl; ring | intros z; now rewrite Z.mul_1_l].
    - exists (d * s)%Z, (n * w)%Z, (s * c + n * m)%Z. split.
      + replace (n * w * A + d * (s * c + n * m))%Z with (d * s * c + n * (w * A + d * m))%Z by ring.
        rewrite plus_IZR, !mult_IZR, <- Hvalue, Hlowest. simpl. now field.
      + intros z Hz. apply Hgauss, (Z.gauss d n); [now rewrite Z.mul_assoc | exact Hcoprime]. }
  rewrite Hroot, Rmult_0_r in Hvalue. apply eq_IZR in Hvalue.
  destruct (Hgauss A) as [k ->]; [exists (- m)%Z; lia |].
  exists (k * n)%Z. rewrite Hlowest, !mult_IZR. field. split; [exact Hd' | apply not_0_IZR; nia].
Qed.

(** * Examples *)

Module Examples.
  (* A toy in the place of the geometry. The domain is the segment from 0 to x, and this checker accepts the claim D
     for its diameter if D + x = 0 for a negative x, and otherwise if D - x = 0. *)
  Definition if_zero : checker := Ask 0 (fun s => match s with Zero => Accept | _ => Refuse end).
  Definition segment : checker :=
    Read 0 (Read 1 (Ask 0 (fun s => Compute (match s with Negative => Plus | _ => Minus end) 1 0 if_zero))).

  (* The family has x = t, for t between -1 and 1. The diameter is -t, then 0, then t. *)
  Definition with_claim (f : function) := {| claimed := f; others := [whole [0; 1]]; program := segment |}.
  Definition claims : list (entry function) :=
    [Build_entry _ (-1) 0 (whole [0; -1]); Build_entry _ 0 0 (whole [0]); Build_entry _ 0 1 (whole [0; 1])].
  Definition proofs := map (fun c => Build_entry _ (from c) (to c) (with_claim (content c))) claims.

  Lemma segment_accepts p t : instance_accepted (with_claim (whole p)) t <-> eval p t = Rabs t.
  Proof.
    unfold instance_accepted, run_at. simpl. destruct (Req_EM_T _ _); [lra |]. simpl.
    rewrite !(proj2 (whole_at t _)). simpl. unfold sign_of, Rabs.
    destruct (Rcase_abs t); repeat (destruct (Rlt_dec _ _); simpl; unfold sign_of); split; intros; easy || lra.
  Qed.

  (* All hypotheses of `swept_certificate_holds` can be met together. *)
  Example segment_diameter : assertion (fun t D => D = Rabs t) (-1) 1 claims.
  Proof.
    assert (rational 0) by (exists 0%Z, 1%Z; split; [lia | lra]).
    assert (Hsound : forall p, sound_checker (fun t D => D = Rabs t) (with_claim (whole p))).
    { split; [simpl; intros [| [|]] ?; auto; lia |].
      intros t _ _ <-%segment_accepts. apply whole_at. }
    apply (swept_certificate_holds (fun f => f) _ _ _ proofs).
    - exact cancels_nothing.
    - repeat apply Forall_cons; try apply Hsound. constructor.
    - split; [lra |]. split; [| simpl; unfold interval, break_point; simpl; intuition lra].
      repeat apply Forall_cons; unfold proper, interval, break_point; simpl; auto; left; lra.
    - split; [lra |]. split; [| simpl; unfold interval, break_point; simpl; intuition lra].
      repeat apply Forall_cons; unfold proper, interval, break_point; simpl; auto; left; lra.
    - intros e (c & <- & Hc)%in_map_iff. exists c. split; [exact Hc |]. split; [auto |].
      destruct Hc as [<- | [<- | [<- | []]]]; [left | right | left]; unfold interval, break_point; simpl;
        repeat split; try apply cancels_nothing; try apply whole_at; lra.
    - repeat apply Forall_cons; [left | right | left | constructor]; (split; [red; simpl; lra |]);
        try (apply (sweep_decides _ _ cancels_nothing); [simpl; lra | intros t _ Ht; simpl in Ht]);
        apply segment_accepts; simpl; unfold Rabs; destruct (Rcase_abs _); lra.
  Qed.

  (* The claim t is false for negative t, so no sweep from -1 to 1 accepts it. *)
  Example false_claim : ~ sweep (file_of (with_claim (whole [0; 1]))) (fun f => f) segment 1 (-1) true.
  Proof.
    intros Hsweep. destruct (rational_between (-1) 0) as (t & Hrational & Ht); [lra |].
    pose proof (sweep_sound _ _ cancels_nothing _ _ _ Hsweep t Hrational ltac:(lra)) as Haccepted.
    apply (segment_accepts [0; 1]) in Haccepted. rewrite Rabs_left in Haccepted; simpl in *; lra.
  Qed.

  (* For t^2 - 2 between 1 and 2, the transformed polynomial is 2 - x^2. *)
  Example square_root_of_2 : exists! y, 1 < y < 2 /\ eval [-2; 0; 1] y = 0.
  Proof.
    apply one_change_one_root; [lra |]. unfold changes. cbn [transformed power length multiply scale map add].
    repeat (cbn [changes_after]; destruct (Req_EM_T _ _); try lra; try (destruct (Rlt_dec _ _); try lra)).
    reflexivity.
  Qed.
End Examples.
