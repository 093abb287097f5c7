(* Proves that pieces lie in the interior of the domain if they can be fattened and still be placed in trapezoids. *)
From ExactL1 Require Export Unions.

Definition square (margin : num) (v : spot) : polygon :=
  let x := fst v in let y := snd v in
  [(x - margin, y - margin); (x + margin, y - margin); (x + margin, y + margin); (x - margin, y + margin)]%num.
Definition fattened (margin : num) (F : polygon) : polygon := flat_map (square margin) F.
Definition shifted (dx dy : R) (p : point) : point := (fst p + dx, snd p + dy).

Lemma square_spans (margin : num) v dx dy :
  - margin <= dx <= margin -> - margin <= dy <= margin -> spans (square margin v) (shifted dx dy (pt v)).
Proof.
  intros Hdx (t & Ht & ->)%share_between.
  assert (Hside : forall x : num, (val x, snd v + (- margin + t * (margin - - margin)))
    = mix t (pt (x, (snd v - margin)%num)) (pt (x, (snd v + margin)%num))).
  { intro x. unfold mix, pt. cbn [fst snd]. reals. f_equal; ring. }
  unfold shifted. cbn [pt fst snd].
  apply (convex_level _ (fst v - margin)%num (fst v + margin)%num); [apply spans_convex | .. | reals; lra];
    rewrite Hside; apply spans_convex; auto; apply spans_corner; cbn; auto.
Qed.

Lemma fattened_spans (margin : num) F dx dy p : - margin <= dx <= margin -> - margin <= dy <= margin ->
  spans F p -> spans (fattened margin F) (shifted dx dy p).
Proof.
  intros Hdx Hdy. apply (by_corners (fun p => spans (fattened margin F) (shifted dx dy p))).
  - intros u w t Hu Hw Ht. replace (shifted dx dy (mix t u w)) with (mix t (shifted dx dy u) (shifted dx dy w)).
    + now apply spans_convex.
    + unfold mix, shifted. cbn [fst snd]. f_equal; ring.
  - intros v Hv. generalize (square_spans margin v dx dy Hdx Hdy). apply by_corners; [apply spans_convex|].
    intros u Hu. apply spans_corner, in_flat_map. eauto.
Qed.

(* The rules of the runs name trapezoids. *)
Record clearance := Clearance { margin_of : num; placing : list carving }.

Definition are_interior (A : atlas) (pieces : list (list (Q * Q))) (proof : clearance) :=
  (zero <? margin_of proof) &&&
  match placements A (map (fattened (margin_of proof)) (polygons pieces)) (placing proof) with
  | Some _ => true
  | None => false
  end.

Theorem are_interior_sound P A pieces proof p :
  charts P A -> are_interior A pieces proof = true -> union pieces p -> interior P p.
Proof.
  destruct proof as [margin runs]. unfold are_interior. cbn [margin_of placing].
  intros charted [Hpositive Hplaced]%and_true (F & HF%(in_map (fattened margin)) & Hp)%in_union. reals in Hpositive.
  destruct (placements _ _ _) as [found|] eqn:Hfound; [|easy]. exists margin. split; [easy|]. intros q Hnear.
  destruct (placements_cover _ _ q _ _ _ Hfound HF) as (t & _ & Hq & _); [|exact (has_in_domain charted _ _ Hq)].
  replace q with (shifted (fst q - fst p) (snd q - snd p) p) by (destruct q; unfold shifted; cbn; f_equal; ring).
  apply fattened_spans; [by_cases .. | easy].
Qed.
