(* A trapezoid has a level bottom and top, and two walls. Proves that it is convex, closed and spanned by its
   corners, and that a proper one is the closure of its half-open part. *)
From ExactL1 Require Export Polygon.

(* The line x = offset + slope * y. *)
Record wall := Wall { offset : num; slope : num }.
Definition x_at (w : wall) (y : R) := offset w + slope w * y.
Definition x_at_num (w : wall) (y : num) := (offset w + slope w * y)%num.

Lemma val_x_at w y : val (x_at_num w y) = x_at w y.
Proof. unfold x_at_num. now reals. Qed.
#[global] Hint Rewrite val_x_at : reals.

Record trapezoid := Trapezoid { bottom : num; top : num; left_wall : wall; right_wall : wall }.
Definition holds (T : trapezoid) : region := fun p =>
  (bottom T <= snd p /\ snd p <= top T) /\
  (x_at (left_wall T) (snd p) <= fst p /\ fst p <= x_at (right_wall T) (snd p)).
Definition holds_spot (T : trapezoid) (v : spot) :=
  (bottom T <=? snd v) &&& (snd v <=? top T) &&&
  (x_at_num (left_wall T) (snd v) <=? fst v) &&& (fst v <=? x_at_num (right_wall T) (snd v)).

Lemma holds_spot_sound T v : holds_spot T v = true -> holds T (pt v).
Proof. unfold holds_spot, holds. intro H. reals in H. cbn. tauto. Qed.

Lemma holds_convex T : convex (holds T).
Proof. unfold convex, holds, x_at. cbn. intros. repeat split; nra. Qed.

Lemma holds_closed T : closed (holds T).
Proof.
  repeat apply closed_and.
  - apply (closed_half_plane _ _ 0 (-1) (bottom T)). intro. ring.
  - apply (closed_half_plane _ _ 0 1 (- top T)). intro. ring.
  - apply (closed_half_plane _ _ (-1) (slope (left_wall T)) (offset (left_wall T))). intro. unfold x_at. ring.
  - apply (closed_half_plane _ _ 1 (- slope (right_wall T)) (- offset (right_wall T))). intro. unfold x_at. ring.
Qed.

Definition corner (w : wall) (y : num) : spot := (reduce (x_at_num w y), y).
Definition corners (T : trapezoid) : polygon :=
  [corner (left_wall T) (bottom T); corner (right_wall T) (bottom T);
   corner (right_wall T) (top T); corner (left_wall T) (top T)].

Theorem corners_span T p : holds T p -> spans (corners T) p.
Proof.
  destruct p as [x y]. intros [(t & Ht & Hy)%share_between Hx]. cbn [fst snd] in Hx, Hy.
  assert (Hwall : forall w, (x_at w y, y) = mix t (pt (corner w (bottom T))) (pt (corner w (top T)))).
  { intro w. unfold mix. cbn [pt corner fst snd]. reals. rewrite Hy. unfold x_at. f_equal; ring. }
  apply (convex_level _ (x_at (left_wall T) y) (x_at (right_wall T) y)); auto using spans_convex;
    rewrite Hwall; apply spans_convex; auto; apply spans_corner; cbn; auto.
Qed.

(* From the height lo to hi, the wall u is to the left of the wall w. They meet at one of the two at most. *)
Definition left_of (u w : wall) (lo hi : num) :=
  let gap_lo := (x_at_num w lo - x_at_num u lo)%num in let gap_hi := (x_at_num w hi - x_at_num u hi)%num in
  (zero <=? gap_lo) &&& (zero <=? gap_hi) &&& ((zero <? gap_lo) ||| (zero <? gap_hi)).

Lemma left_of_sound u w lo hi y : left_of u w lo hi = true -> lo <= y <= hi ->
  x_at u y <= x_at w y /\ (lo < y < hi -> x_at u y < x_at w y).
Proof.
  unfold left_of. intros Hgaps Hy. reals in Hgaps. destruct (share_between _ _ _ Hy) as (t & Ht & Ey).
  assert (Hgap : x_at w y - x_at u y = (1 - t) * (x_at w lo - x_at u lo) + t * (x_at w hi - x_at u hi))
    by (rewrite Ey; unfold x_at; ring).
  split; [clear Ey; nra|]. intro Hstrict. assert (0 < t < 1) by (clear Hgap Hgaps; nra). clear Ey.
  destruct Hgaps as [? [|]]; nra.
Qed.

Definition proper (T : trapezoid) := (bottom T <? top T) &&& left_of (left_wall T) (right_wall T) (bottom T) (top T).
(* The trapezoid without its top and its right wall. *)
Definition half_open (T : trapezoid) : region := fun p =>
  bottom T <= snd p < top T /\ x_at (left_wall T) (snd p) <= fst p < x_at (right_wall T) (snd p).

Lemma half_open_holds T p : half_open T p -> holds T p.
Proof. unfold half_open, holds. lra. Qed.

Lemma half_open_dense T p e : proper T = true -> holds T p -> 0 < e -> exists q, half_open T q /\ l1 p q < e.
Proof.
  unfold proper. intros Hproper Hp He. reals in Hproper. destruct Hproper as [Htall Hwalls].
  (* Go a little way from p towards the middle of the trapezoid. *)
  pose (y := (bottom T + top T) / 2). pose (middle := ((x_at (left_wall T) y + x_at (right_wall T) y) / 2, y)).
  destruct (small_share e _ He (l1_nonnegative p middle)) as (t & Ht & Hsmall). exists (mix t p middle). split.
  - assert (Hy : bottom T < y < top T) by (unfold y; lra). clear Hsmall.
    assert (x_at (left_wall T) y < x_at (right_wall T) y) by (apply (left_of_sound _ _ _ _ y Hwalls); lra).
    unfold middle, half_open, holds, x_at in *. cbn [mix fst snd]. clearbody y. repeat split; nra.
  - rewrite <- (mix_0 p middle) at 1. rewrite l1_along; lra.
Qed.
