(* The rule `path`: follow a given path from trapezoid to trapezoid. Proves that it then lies in the domain and has
   the claimed length. *)
From ExactL1 Require Export Atlas.

(* A guess at the share of the way from p to q at which the segment ends or leaves the trapezoid. *)
Definition exit_share (T : trapezoid) (p q : spot) : num :=
  reduce (smaller one
    (if snd p =? snd q
     then (x_at_num (if fst p <=? fst q then right_wall T else left_wall T) (snd p) - fst p) / (fst q - fst p)
     else ((if snd p <=? snd q then top T else bottom T) - snd p) / (snd q - snd p))%num).

(* Of the candidates, a trapezoid that holds the segment from the share t to a later one. *)
Fixpoint advance (A : atlas) (p q : spot) (t : num) (candidates : list positive) : option (positive * num) :=
  match candidates with
  | [] => None
  | j :: others =>
      let t' := match Table.find j (trapezoids A) with Some T => exit_share T p q | None => t end in
      if has_spot A j (mix_num t p q) &&& (t <? t') &&& has_spot A j (mix_num t' p q) then Some (j, t')
      else advance A p q t others
  end.

(* From the share t, in the trapezoid i, to the end of the segment. Gives the trapezoid in which it ends. *)
Fixpoint follow_segment (A : atlas) (fuel : nat) (p q : spot) (t : num) (i : positive) : option positive :=
  if has_spot A i (mix_num t p q) &&& has_spot A i q then Some i else
  match fuel, advance A p q t (i :: map target (row (links A) i)) with
  | S fuel, Some (j, t') => follow_segment A fuel p q t' j
  | _, _ => None
  end.

Fixpoint follow (A : atlas) (fuel : nat) (i : positive) (p : spot) (bends : list spot) (q : spot) (L : num) : bool :=
  let next := hd q bends in
  match follow_segment A fuel p next zero i, bends with
  | None, _ => false
  | Some _, [] => L =? l1_num p q
  | Some j, _ :: rest => follow A fuel j next rest q (reduce (L - l1_num p next))
  end.

(* A segment uses no trapezoid twice, so their number is enough fuel. *)
Definition is_path (A : atlas) (p : spot) (bends : list spot) (q : spot) (L : num) : bool :=
  match locate A p with Some i => follow A (length (tiles A)) i p bends q L | None => false end.

Section Follow.
Context {P : region} {A : atlas} (charted : charts P A).

Lemma stretch_in_domain j p q a b s : has A j (mix a p q) -> has A j (mix b p q) -> a <= s <= b -> P (mix s p q).
Proof.
  intros Ha Hb (u & Hu & ->)%share_between. rewrite <- mix_of_mixes. now apply (has_in_domain charted j), has_convex.
Qed.

Lemma advance_sound p q t j t' candidates : advance A p q t candidates = Some (j, t') ->
  has A j (mix t (pt p) (pt q)) /\ has A j (mix t' (pt p) (pt q)).
Proof.
  induction candidates as [|i others IH]; cbn [advance]; [easy|].
  destruct (_ &&& has_spot _ _ _) eqn:Htest; [|easy].
  intros [= <- <-]. rewrite !and_true in Htest. destruct Htest as [[Hfrom%has_spot_sound _] Hto%has_spot_sound].
  now rewrite <- !pt_mix.
Qed.

Lemma follow_segment_sound p q fuel : forall (t : num) i j s,
  follow_segment A fuel p q t i = Some j -> t <= s <= 1 -> P (mix s (pt p) (pt q)).
Proof.
  assert (Hlast : forall (t : num) i s,
    has_spot A i (mix_num t p q) &&& has_spot A i q = true -> t <= s <= 1 -> P (mix s (pt p) (pt q))).
  { intros t i s [Hfrom%has_spot_sound Hto%has_spot_sound]%and_true. apply (stretch_in_domain i).
    - now rewrite <- pt_mix.
    - now rewrite mix_1. }
  induction fuel as [|fuel IH]; intros t i j s; cbn [follow_segment]; destruct (_ &&& has_spot _ _ _) eqn:Htest; eauto;
    [easy|].
  destruct (advance _ _ _ _ _) as [[k t']|] eqn:Hadvance; [|easy]. apply advance_sound in Hadvance as [Hfrom Hto].
  intros Hrest Hs. destruct (Rle_dec s t'); [apply (stretch_in_domain k _ _ t t') | apply (IH t' k j)]; auto; lra.
Qed.

Lemma follow_sound fuel q bends : forall i p L,
  follow A fuel i p bends q L = true -> path P (pt p) (map pt bends) (pt q) L.
Proof.
  induction bends as [|bend rest IH]; intros i p L; cbn [follow hd map path];
    (destruct (follow_segment _ _ _ _ _ _) as [j|] eqn:Hsegment; [|easy]); intro Hrest;
    (split; [intros t Ht; apply (follow_segment_sound _ _ _ _ _ _ _ Hsegment); now reals|]).
  - now reals in Hrest.
  - apply IH in Hrest. now reals in Hrest.
Qed.

Theorem is_path_sound p bends q L : is_path A p bends q L = true -> path P (pt p) (map pt bends) (pt q) L.
Proof. unfold is_path. destruct (locate A p); [apply follow_sound | easy]. Qed.
End Follow.
