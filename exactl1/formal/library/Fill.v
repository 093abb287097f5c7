(* Proves that the domain of the rings is the union of given trapezoids, if they pass the test `fills`.

   A shadow is all that lies to the left of a line and below a height. Modulo 2, the points whose ray crosses an
   edge are a sum of two shadows, and a half-open trapezoid is a sum of four. So it is enough that all these shadows
   cancel in pairs. There is no sweep, and nothing is asked of the rings. *)
From Coq Require Import Mergesort Orders.
From ExactL1 Require Import Parity.
From ExactL1 Require Export Trapezoid.

(** Shadows *)

Record shadow := Shadow { rim : wall; height : num }.
Definition shades (p : point) (s : shadow) := less (snd p) (height s) && less (fst p) (x_at (rim s) (snd p)).

(* The line of an edge that is not level. *)
Definition wall_of (a b : spot) : wall :=
  let slope := reduce ((fst b - fst a) / (snd b - snd a)) in Wall (reduce (fst a - slope * snd a)) slope.
Definition edge_shadows (edge : (Q * Q) * (Q * Q)) : list shadow :=
  let a := spot_of (fst edge) in let b := spot_of (snd edge) in
  if snd a =? snd b then [] else let w := wall_of a b in [Shadow w (snd a); Shadow w (snd b)].
Definition trapezoid_shadows (T : trapezoid) :=
  [Shadow (left_wall T) (bottom T); Shadow (left_wall T) (top T);
   Shadow (right_wall T) (bottom T); Shadow (right_wall T) (top T)].

Lemma edge_as_shadows p edge : parity (shades p) (edge_shadows edge) = crosses p edge.
Proof.
  destruct p as [x y], edge as [[x1 y1] [x2 y2]]. unfold edge_shadows, crosses, real, spot_of. cbn [fst snd].
  destruct (_ =? _) eqn:Hlevel.
  - reals in Hlevel. now rewrite Hlevel, xorb_nilpotent.
  - apply not_true_iff_false in Hlevel. reals in Hlevel.
    unfold parity, shades, x_at, wall_of. cbn [fst snd rim height offset slope]. reals. rewrite val_div; reals; [|lra].
    replace (_ - _ * Q2R y1 + _ * y) with (Q2R x1 + (y - Q2R y1) * (Q2R x2 - Q2R x1) / (Q2R y2 - Q2R y1))
      by (field; lra).
    now destruct (less y (Q2R y1)), (less y (Q2R y2)), (less x _).
Qed.

Lemma trapezoid_as_shadows T p : proper T = true -> parity (shades p) (trapezoid_shadows T) = true <-> half_open T p.
Proof.
  unfold proper. intro Hproper. reals in Hproper. destruct Hproper as [Htall Hwalls].
  pose proof (fun Hy => proj1 (left_of_sound _ _ _ _ (snd p) Hwalls Hy)).
  unfold half_open, parity, trapezoid_shadows, shades, less. cbn [rim height].
  repeat destruct (Rlt_dec _ _); cbn; split; (easy || lra).
Qed.

(* Sorting only brings equal shadows together: no proof depends on the order. *)
Module ShadowOrder <: TotalLeBool.
  Definition t := shadow.
  Definition leb (a b : t) :=
    (height a <=? height b) &&& ((height a <? height b) |||
    (offset (rim a) <=? offset (rim b)) &&& ((offset (rim a) <? offset (rim b)) ||| (slope (rim a) <=? slope (rim b)))).
  Lemma leb_total a b : leb a b = true \/ leb b a = true.
  Proof.
    unfold leb, ltb.
    repeat match goal with |- context [?x <=? ?y] => destruct (leb_spec x y); cbn [negb]; auto; try lra end.
  Qed.
End ShadowOrder.
Module Shadows := Sort ShadowOrder.

Fixpoint in_pairs (l : list shadow) :=
  match l with
  | [] => true
  | [_] => false
  | a :: b :: l =>
      (height a =? height b) &&& (offset (rim a) =? offset (rim b)) &&& (slope (rim a) =? slope (rim b)) &&& in_pairs l
  end.

Lemma pairs_cancel p : forall l, in_pairs l = true -> parity (shades p) l = false.
Proof.
  fix IH 1. intros [|a [|b l]]; cbn [in_pairs parity]; try easy. intro H. reals in H.
  destruct H as [[[Hheight Hoffset] Hslope] Hrest]. rewrite (IH l Hrest), xorb_false_r. unfold shades, x_at.
  rewrite Hheight, Hoffset, Hslope. apply xorb_nilpotent.
Qed.

(** The domain *)

Definition fills (rings : list (list (Q * Q))) (tiles : list (positive * trapezoid)) :=
  in_pairs (Shadows.sort
    (flat_map edge_shadows (flat_map edges rings) ++ flat_map (fun tile => trapezoid_shadows (snd tile)) tiles)).

Section Union.
Variables (rings : list (list (Q * Q))) (tiles : list (positive * trapezoid)).
Hypothesis tiles_fill : fills rings tiles = true.
Hypothesis tiles_distinct : NoDup tiles.
Hypothesis tiles_proper : forall a, In a tiles -> proper (snd a) = true.
Hypothesis tiles_disjoint :
  forall a b p, In a tiles -> In b tiles -> half_open (snd a) p -> half_open (snd b) p -> a = b.

Lemma inside_is_union p : inside rings p <-> exists a, In a tiles /\ half_open (snd a) p.
Proof.
  pose (has_p (a : positive * trapezoid) := parity (shades p) (trapezoid_shadows (snd a))).
  assert (Hhas : forall a, In a tiles -> has_p a = true <-> half_open (snd a) p)
    by (intros; apply trapezoid_as_shadows; auto).
  pose proof (pairs_cancel p _ tiles_fill) as Hcancel.
  rewrite <- (parity_permuted _ _ _ (Shadows.Permuted_sort _)), parity_app in Hcancel.
  rewrite (parity_flat_map _ _ _ _ (edge_as_shadows p)), (parity_flat_map _ has_p) in Hcancel by easy.
  unfold inside. rewrite parity_counts, (xorb_eq _ _ Hcancel). split.
  - intros (a & Ha & Hp)%parity_some. exists a. now rewrite <- Hhas.
  - intros (a & Ha & Hp). apply (parity_just_one _ _ a); auto; [now apply Hhas|].
    intros b Hb Hb'%Hhas; eauto.
Qed.

Theorem domain_is_union p : domain rings p <-> exists a, In a tiles /\ holds (snd a) p.
Proof.
  split.
  - intro Hp. destruct (only_holders_near (fun a => holds (snd a)) tiles p) as (e & He & Hnear).
    { intro. apply holds_closed. }
    destruct (Hp e He) as (q & (a & Ha & Hq%half_open_holds)%inside_is_union & Hclose). eauto.
  - intros (a & Ha & Hp) e He. destruct (half_open_dense (snd a) p e) as (q & Hq & Hclose); auto.
    exists q. rewrite inside_is_union. eauto.
Qed.
End Union.
