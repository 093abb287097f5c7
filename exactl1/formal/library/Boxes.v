(* A tree of bounding boxes over numbered trapezoids. Proves that a search in it misses no trapezoid that meets the
   given box. Any order of the trapezoids is sound; one that keeps neighbours together is fast. *)
From ExactL1 Require Export Trapezoid.

Record box := Box { west : num; east : num; south : num; north : num }.
Definition in_box (b : box) : region := fun p => west b <= fst p <= east b /\ south b <= snd p <= north b.
Definition box_of (T : trapezoid) :=
  Box (smaller (x_at_num (left_wall T) (bottom T)) (x_at_num (left_wall T) (top T)))
      (larger (x_at_num (right_wall T) (bottom T)) (x_at_num (right_wall T) (top T))) (bottom T) (top T).
Definition around (a b : box) :=
  Box (smaller (west a) (west b)) (larger (east a) (east b)) (smaller (south a) (south b)) (larger (north a) (north b)).
Definition overlap (a b : box) :=
  (south a <=? north b) &&& (south b <=? north a) &&& (west a <=? east b) &&& (west b <=? east a).

Lemma box_of_holds T p : holds T p -> in_box (box_of T) p.
Proof.
  unfold holds, in_box. cbn. reals. unfold x_at. intro.
  destruct (Rle_dec 0 (slope (left_wall T))), (Rle_dec 0 (slope (right_wall T))); by_cases; nra.
Qed.

Lemma around_holds a b p : in_box a p \/ in_box b p -> in_box (around a b) p.
Proof. unfold in_box. cbn. reals. by_cases. Qed.

Lemma overlap_at a b p : in_box a p -> in_box b p -> overlap a b = true.
Proof. unfold in_box, overlap. rewrite !and_true, !leb_le. lra. Qed.

Definition tile : Type := positive * trapezoid.
Inductive tree := Leaf (b : box) (a : tile) | Fork (b : box) (first second : tree).
Definition bounds (t : tree) := match t with Leaf b _ | Fork b _ _ => b end.
Fixpoint search (wanted : box) (t : tree) : list tile :=
  if overlap (bounds t) wanted then
    match t with Leaf _ a => [a] | Fork _ first second => search wanted first ++ search wanted second end
  else [].

(* Each round joins the trees two by two. *)
Fixpoint paired_up (forest : list tree) :=
  match forest with a :: b :: rest => Fork (around (bounds a) (bounds b)) a b :: paired_up rest | _ => forest end.
Definition forest_of (tiles : list tile) : list tree :=
  Nat.iter (Nat.log2_up (length tiles)) paired_up (map (fun a => Leaf (box_of (snd a)) a) tiles).

(* The tree gives the tile to every search whose box holds the point p. *)
Definition finds (a : tile) (p : point) (t : tree) :=
  in_box (bounds t) p /\ forall wanted, in_box wanted p -> In a (search wanted t).

Lemma fork_finds a p first second :
  finds a p first \/ finds a p second -> finds a p (Fork (around (bounds first) (bounds second)) first second).
Proof.
  unfold finds. intro Heither. assert (in_box (around (bounds first) (bounds second)) p) by (apply around_holds; tauto).
  split; [easy|]. intros wanted Hwanted. cbn [search bounds]. rewrite (overlap_at _ _ p), in_app_iff by easy.
  destruct Heither as [[_ ?] | [_ ?]]; auto.
Qed.

Lemma paired_up_finds a p : forall forest, Exists (finds a p) forest -> Exists (finds a p) (paired_up forest).
Proof.
  fix IH 1. intros [|first [|second rest]]; [easy ..|]. cbn [paired_up]. rewrite !Exists_cons.
  intros [Hfirst | [Hsecond | Hrest]]; auto using fork_finds.
Qed.

Theorem search_complete tiles a wanted p :
  In a tiles -> holds (snd a) p -> in_box wanted p -> In a (flat_map (search wanted) (forest_of tiles)).
Proof.
  intros Ha Hp%box_of_holds Hwanted.
  enough (Hfinds : Exists (finds a p) (forest_of tiles)).
  { apply Exists_exists in Hfinds as (t & Ht & _ & Hfound). apply in_flat_map. eauto. }
  unfold forest_of. induction (Nat.log2_up _); [|now apply paired_up_finds].
  apply Exists_map, Exists_exists. exists a. split; [easy|]. split; [easy|].
  intros b Hb. cbn [search bounds]. rewrite (overlap_at _ _ p); cbn; auto.
Qed.
