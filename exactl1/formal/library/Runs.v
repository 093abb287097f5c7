(* Runs of steps on a stack of polygons. Proves that each point of the stack is in a polygon that a rule takes. *)
From ExactL1 Require Export Atlas.

(* `Take` hands the top polygon to a rule, and puts back `left_over` unless that is empty. *)
Inductive run_step (Rule : Type) := Cut (l : line) | Take (rule : Rule) (left_over : polygon).
Arguments Cut {Rule}.
Arguments Take {Rule}.
Record taken (Rule : Type) := Taken { by_rule : Rule; facet : polygon; put_back : polygon }.
Arguments Taken {Rule}.
Arguments by_rule {Rule}.
Arguments facet {Rule}.
Arguments put_back {Rule}.

Fixpoint run {Rule} (steps : list (run_step Rule)) (stack : list polygon) : option (list (taken Rule)) :=
  match steps, stack with
  | _, [] => Some []
  | [], _ => None
  | Cut l :: rest, F :: below => let parts := cut l F in run rest (fst parts :: snd parts :: below)
  | Take rule left_over :: rest, F :: below =>
      option_map (cons (Taken rule F left_over)) (run rest (if is_empty left_over then below else left_over :: below))
  end.

(* A point of the stack is at last taken and not put back. *)
Theorem run_settles {Rule} (goal : Prop) p (steps : list (run_step Rule)) : forall stack all_taken,
  run steps stack = Some all_taken ->
  (forall t, In t all_taken -> spans (facet t) p -> goal \/ spans (put_back t) p) ->
  Exists (fun F => spans F p) stack -> goal.
Proof.
  induction steps as [|[l | rule left_over] rest IH]; intros [|F below] all_taken; cbn [run]; try easy.
  - intros Hrun Htaken Hp. apply (IH _ _ Hrun Htaken). rewrite !Exists_cons in *. pose proof (cut_covers l F p). tauto.
  - destruct (run rest _) as [later|] eqn:Hrun; [|easy]. intros [= <-] Htaken Hp.
    specialize (IH _ _ Hrun (fun t Ht => Htaken t (or_intror Ht))). specialize (Htaken _ (or_introl eq_refl)).
    pose proof (spans_nothing p).
    destruct left_over; cbn [is_empty facet put_back] in *; rewrite Exists_cons in *; tauto.
Qed.

(** A run whose rules name trapezoids divides a polygon among them. *)

Definition placed (A : atlas) (t : taken positive) := all (has_spot A (by_rule t)) (facet t).

Theorem placed_cover A steps F found p : run steps [F] = Some found -> all (placed A) found = true -> spans F p ->
  exists t, In t found /\ has A (by_rule t) p /\ spans (facet t) p.
Proof.
  intros Hrun Hplaced Hp. apply (run_settles _ p _ _ _ Hrun); [|now constructor]. intros t Ht Hfacet. left. exists t.
  pose proof (has_polygon _ _ _ _ (all_in Hplaced Ht) Hfacet). auto.
Qed.
