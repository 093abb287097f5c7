(* A polygon is any list of spots, and stands for their convex hull: it may be empty, a point or a segment.
   Proves that the two parts of a cut cover the polygon, and that a test for membership is sound. *)
From ExactL1 Require Export Compute.

Definition polygon := list spot.
Definition spans (F : polygon) : region := hull (map pt F).

Lemma spans_corner F v : In v F -> spans F (pt v).
Proof. intro. now apply hull_corner, in_map. Qed.

Lemma spans_convex F : convex (spans F).
Proof. exact (hull_mix _). Qed.

Theorem by_corners (C : region) F p : convex C -> (forall v, In v F -> C (pt v)) -> spans F p -> C p.
Proof. intros HC Hcorners. apply hull_least; [easy|]. intros q (v & <- & Hv)%in_map_iff. auto. Qed.

Lemma spans_nothing p : ~ spans [] p.
Proof. unfold not. now apply (by_corners (fun _ => False)). Qed.

Lemma spans_one v p : spans [v] p -> p = pt v.
Proof. apply (by_corners (fun p => p = pt v)); [intros a b t -> -> _; apply mix_same | now intros u [<- | []]]. Qed.

(** Lines. `across` is 0 on the line, and `along` is a coordinate on it. *)

Record line := Line { per_x : num; per_y : num; constant : num }.
Definition across (l : line) (p : point) := per_x l * fst p + per_y l * snd p + constant l.
Definition along (l : line) (p : point) := per_x l * snd p - per_y l * fst p.
Definition across_num (l : line) (v : spot) := (per_x l * fst v + per_y l * snd v + constant l)%num.
Definition along_num (l : line) (v : spot) := (per_x l * snd v - per_y l * fst v)%num.
Definition opposite (l : line) := Line (zero - per_x l) (zero - per_y l) (zero - constant l).

Lemma val_across l v : val (across_num l v) = across l (pt v).
Proof. unfold across_num. now reals. Qed.

Lemma val_along l v : val (along_num l v) = along l (pt v).
Proof. unfold along_num. now reals. Qed.
#[global] Hint Rewrite val_across val_along : reals.

Lemma across_mix l : affine (across l).
Proof. intros p q t. unfold across. cbn. ring. Qed.

Lemma along_mix l : affine (along l).
Proof. intros p q t. unfold along. cbn. ring. Qed.

(* A linear function by which a limit is raised. `None` is the function 0, and costs no arithmetic. *)
Definition allowance := option line.
Definition allowed (g : allowance) (p : point) := match g with Some l => across l p | None => 0 end.
Definition raised (g : allowance) (v : spot) (x : num) := match g with Some l => x + across_num l v | None => x end%num.
Definition lowered (g : allowance) (v : spot) (x : num) :=
  match g with Some l => x - across_num l v | None => x end%num.

Lemma val_raised g v x : val (raised g v x) = x + allowed g (pt v).
Proof. destruct g; cbn [raised allowed]; reals; lra. Qed.

Lemma val_lowered g v x : val (lowered g v x) = x - allowed g (pt v).
Proof. destruct g; cbn [lowered allowed]; reals; lra. Qed.
#[global] Hint Rewrite val_raised val_lowered : reals.

Lemma allowed_mix g : affine (allowed g).
Proof. destruct g as [l|]; [exact (across_mix l)|]. intros p q t. cbn. ring. Qed.

(* A convex function stays under a raised limit on the polygon if it does at the corners. *)
Lemma allowed_at_corners f g limit F p : convex_function f ->
  (forall v, In v F -> f (pt v) <= limit + allowed g (pt v)) -> spans F p -> f p <= limit + allowed g p.
Proof.
  intro Hf. apply (by_corners (fun p => f p <= limit + allowed g p)), (convex_below _ _ Hf).
  intros x y t. rewrite allowed_mix. ring.
Qed.

(* The largest of `floor` and of a convex function less the allowance on the polygon. *)
Definition excess (g : allowance) (f : spot -> num) := largest (fun v => lowered g v (f v)).

Theorem excess_at_corner f (f_num : spot -> num) g floor F p :
  convex_function f -> (forall v, val (f_num v) = f (pt v)) -> spans F p -> f p <= excess g f_num floor F + allowed g p.
Proof.
  intros Hf Hval. apply (allowed_at_corners _ _ _ _ _ Hf). intros v Hv.
  apply (largest_in (fun v => lowered g v (f_num v)) floor) in Hv. rewrite val_lowered, Hval in Hv. unfold excess. lra.
Qed.

(* The spot with across = 0 and along = g. *)
Definition spot_on (l : line) (g : num) : spot :=
  let '(Line a b c) := l in let norm := (a * a + b * b)%num in
  (reduce ((zero - a * c - b * g) / norm), reduce ((a * g - b * c) / norm)).

(* Some two points differ in `across`, so the line is one. *)
Lemma between_spots_on l u w (lo hi : num) p : across l u < across l w ->
  across l p = 0 -> lo <= along l p <= hi -> spans [spot_on l lo; spot_on l hi] p.
Proof.
  intros Hproper Hon (t & Ht & Halong)%share_between.
  replace p with (mix t (pt (spot_on l lo)) (pt (spot_on l hi))).
  { apply spans_convex; auto; apply spans_corner; cbn; auto. }
  destruct l as [a b c], p as [x y]. unfold across, along in *. cbn [per_x per_y constant fst snd] in *.
  assert (Hnorm : a * a + b * b <> 0).
  { intros [Ha Hb]%Rplus_sqr_eq_0. rewrite Ha, Hb in Hproper. lra. }
  unfold mix, pt, spot_on. cbn [fst snd]. reals. rewrite !val_div; reals; auto.
  replace (val c) with (- a * x - b * y) by lra. set (g := lo + t * (hi - lo)) in *. f_equal.
  - transitivity ((a * (a * x + b * y) - b * g) / (a * a + b * b)); [unfold g | rewrite <- Halong]; now field.
  - transitivity ((b * (a * x + b * y) + a * g) / (a * a + b * b)); [unfold g | rewrite <- Halong]; now field.
Qed.

(** Cuts *)

(* The segment from u to w meets the line at along = (along u * across w - along w * across u) / (across w - across u).
   `meets_between` says without the division that this is from lo to hi, and so is affine in u and in w. *)
Definition meeting (l : line) (u w : spot) : num :=
  let fu := across_num l u in let fw := across_num l w in ((along_num l u * fw - along_num l w * fu) / (fw - fu))%num.
Definition meets_between (l : line) (lo hi : R) (u w : point) :=
  lo * (across l w - across l u) <= along l u * across l w - along l w * across l u <= hi * (across l w - across l u).

Lemma meeting_between l lo hi u w :
  across l (pt u) < across l (pt w) -> lo <= meeting l u w <= hi -> meets_between l lo hi (pt u) (pt w).
Proof.
  intro Hsides. unfold meeting, meets_between. rewrite val_div; reals; [|lra].
  set (n := _ * _ - _ * _). set (d := across l (pt w) - across l (pt u)).
  assert (0 < d) by (unfold d; lra). assert (n / d * d = n) by (field; lra). nra.
Qed.

Lemma meets_between_hulls l lo hi U W u w :
  (forall u w, In u U -> In w W -> meets_between l lo hi (pt u) (pt w)) ->
  spans U u -> spans W w -> meets_between l lo hi u w.
Proof.
  intros Hcorners Hu Hw. revert Hu. apply (by_corners (fun u => meets_between l lo hi u w)).
  - intros p q t Hp Hq Ht. unfold meets_between in *. rewrite across_mix, along_mix. split; nra.
  - intros v Hv. revert Hw. apply by_corners; auto.
    intros p q t Hp Hq Ht. unfold meets_between in *. rewrite across_mix, along_mix. split; nra.
Qed.

(* If a convex set holds u and the stretch of the line that the segment from u to w meets, then it holds that
   segment up to the line. *)
Lemma up_to_the_line (C : region) l lo hi u w t :
  convex C -> C u -> (forall p, across l p = 0 -> lo <= along l p <= hi -> C p) ->
  across l u <= 0 < across l w -> meets_between l lo hi u w ->
  0 <= t -> across l (mix t u w) <= 0 -> C (mix t u w).
Proof.
  intros HC Hu Hline Hsides Hmeets Ht. rewrite across_mix. intro Hbelow.
  destruct (share_between (across l u) (across l w) 0) as (s & Hs & Hzero); [lra|].
  destruct (share_between 0 s t) as (k & Hk & ->); [nra|].
  rewrite <- mix_of_mixes, mix_0. apply HC; auto. apply Hline; [rewrite across_mix; lra|].
  unfold meets_between in Hmeets. set (d := across l w - across l u) in *.
  replace (_ * across l w - _ * across l u) with (along l (mix s u w) * d) in Hmeets.
  - assert (0 < d) by (unfold d; lra). nra.
  - rewrite along_mix. replace (across l w) with (across l u + d) by (unfold d; ring).
    replace (across l u) with (- s * d) by lra. ring.
Qed.

(* The part with across <= 0: the corners below the line, and the two extreme meetings with it. *)
Definition clip (l : line) (F : polygon) : polygon :=
  let low := filter (fun v => across_num l v <=? zero) F in
  let high := filter (fun v => zero <? across_num l v) F in
  let meetings := map (fun '(u, w) => meeting l u w) (list_prod low high) in
  match meetings with
  | [] => low
  | g :: _ =>
      [spot_on l (smallest (fun g => g) g meetings); spot_on l (largest (fun g => g) g meetings)]
      ++ filter (fun v => across_num l v <? zero) low
  end.

Theorem clip_covers l F p : spans F p -> across l p <= 0 -> spans (clip l F) p.
Proof.
  intros Hp Hbelow. unfold clip. set (low := filter _ F). set (high := filter _ F).
  assert (Hlow : forall u, spans low u -> across l u <= 0).
  { intro u. apply (by_corners (fun u => across l u <= 0)); [intros a b t ? ? ?; rewrite across_mix; nra|].
    intros v [_ Hv]%filter_In. now reals in Hv. }
  assert (Hhigh : forall w, spans high w -> 0 < across l w).
  { intro w. apply (by_corners (fun w => 0 < across l w)).
    - intros a b t ? ? ?. rewrite across_mix. destruct (Rle_dec (across l a) (across l b)); nra.
    - intros v [_ Hv]%filter_In. now reals in Hv. }
  assert (Hsides : forall v, In v F -> In v low \/ In v high).
  { intros v Hv. unfold low, high, ltb. rewrite !filter_In. destruct (across_num l v <=? zero); auto. }
  clearbody low high. destruct (map _ _) as [|g rest] eqn:Hmeetings.
  { (* All corners are on one side. *)
    destruct low as [|u low]; [|destruct high; [|easy]].
    - enough (0 < across l p) by lra. apply Hhigh. revert Hp. apply by_corners; [apply spans_convex|].
      intros v [[] | Hv]%Hsides. now apply spans_corner.
    - revert Hp. apply by_corners; [apply spans_convex|]. intros v [Hv | []]%Hsides. now apply spans_corner. }
  assert (Hsome : exists u w, In u low /\ In w high).
  { destruct (list_prod low high) as [|[u w] pairs] eqn:E; [easy|]. exists u, w.
    apply in_prod_iff. rewrite E. now left. }
  destruct Hsome as (u0 & w0 & Hu0%spans_corner & Hw0%spans_corner). rewrite <- Hmeetings.
  set (lo := smallest _ _ _). set (hi := largest _ _ _). set (part := _ ++ _).
  assert (Hmeets : forall u w, spans low u -> spans high w -> meets_between l lo hi u w).
  { intros u w. apply meets_between_hulls. clear u w. intros u w Hu Hw. apply meeting_between.
    - apply Rle_lt_trans with 0; auto using spans_corner.
    - pose proof (in_map (fun '(u, w) => meeting l u w) _ _ (in_prod _ _ _ _ Hu Hw)).
      split; [now apply (smallest_in (fun g => g)) | now apply (largest_in (fun g => g))]. }
  assert (Hline : forall x, across l x = 0 -> lo <= along l x <= hi -> spans part x).
  { intros x Hon Hbetween. apply (by_corners _ [spot_on l lo; spot_on l hi]); [apply spans_convex | ..].
    - intros v Hv. apply spans_corner, in_or_app. now left.
    - apply (between_spots_on l (pt u0) (pt w0)); auto. apply Rle_lt_trans with 0; auto. }
  assert (Hkept : forall u, spans low u -> spans part u).
  { intro u. apply by_corners; [apply spans_convex|]. intros v Hv. pose proof (spans_corner _ _ Hv) as Hv'.
    destruct (Hlow _ Hv') as [Hstrict | Hon].
    - apply spans_corner, in_or_app. right. apply filter_In. split; [easy|]. apply ltb_lt. now reals.
    - apply (Hline _ Hon). specialize (Hmeets _ _ Hv' Hw0). specialize (Hhigh _ Hw0).
      unfold meets_between in Hmeets. rewrite Hon in Hmeets. nra. }
  assert (Hjoin : join (spans low) (spans high) p).
  { revert Hp. apply by_corners; [apply join_convex; apply spans_convex|]. intros v [Hv | Hv]%Hsides.
    - exists (pt v), (pt w0), 0. rewrite mix_0. repeat split; auto using spans_corner; lra.
    - exists (pt u0), (pt v), 1. rewrite mix_1. repeat split; auto using spans_corner; lra. }
  destruct Hjoin as (u & w & t & Hu & Hw & [Ht _] & ->). apply (up_to_the_line _ l lo hi); auto using spans_convex.
Qed.

(* The lower and the upper part. A line that has no corner strictly on one side leaves the polygon whole. *)
Definition cut (l : line) (F : polygon) : polygon * polygon :=
  if all (fun v => across_num l v <=? zero) F then (F, [])
  else if all (fun v => zero <=? across_num l v) F then ([], F)
  else (clip l F, clip (opposite l) F).

Theorem cut_covers l F p : spans F p -> spans (fst (cut l F)) p \/ spans (snd (cut l F)) p.
Proof.
  intro Hp. unfold cut. destruct (all _ F); [now left|]. destruct (all _ F); [now right|].
  destruct (Rle_dec (across l p) 0); [left | right]; apply clip_covers; auto.
  unfold across in *. cbn. reals. lra.
Qed.

(** Membership *)

(* Twice the signed area of a triangle. *)
Definition area (p q r : spot) := ((fst q - fst p) * (snd r - snd p) - (snd q - snd p) * (fst r - fst p))%num.
(* A guess at s and t with v = mix t a (mix s b c). If a, b and c are in line, it looks between a and b. *)
Definition shares (a b c v : spot) : num * num :=
  if same_spot a v then (zero, zero)
  else if area a b c =? zero then (zero, l1_num a v / l1_num a b)%num
  else let both := (area a v c + area a b v)%num in (area a b v / both, both / area a b c)%num.
Definition is_share (t : num) := (zero <=? t) &&& (t <=? one).
Definition in_triangle (a b c v : spot) :=
  let (s, t) := shares a b c v in is_share s &&& is_share t &&& same_spot (mix_num t a (mix_num s b c)) v.
(* Bisects the fan of triangles from a to the rim. That finds every point if the corners run counter-clockwise. *)
Fixpoint in_fan (fuel : nat) (a : spot) (rim : polygon) (v : spot) :=
  match fuel, rim with
  | S fuel, _ :: _ :: _ :: _ =>
      let middle := Nat.div2 (length rim) in
      in_fan fuel a (if area a (nth middle rim a) v <=? zero then firstn (S middle) rim else skipn middle rim) v
  | _, _ => in_triangle a (nth 0 rim a) (nth 1 rim a) v
  end.
Definition in_polygon (F : polygon) (v : spot) :=
  match F with [] => false | a :: rim => in_fan (length rim) a rim v end.

Lemma in_triangle_sound F a b c v : In a F -> In b F -> In c F -> in_triangle a b c v = true -> spans F (pt v).
Proof.
  unfold in_triangle, is_share. intros Ha Hb Hc Hin. destruct (shares a b c v) as [s t]. reals in Hin.
  destruct Hin as [[Hs Ht] <-%same_spot_true]. reals. repeat apply spans_convex; auto using spans_corner.
Qed.

Lemma in_fan_sound F a v fuel : In a F -> forall rim, incl rim F -> in_fan fuel a rim v = true -> spans F (pt v).
Proof.
  intro Ha.
  assert (Hlast : forall rim, incl rim F -> in_triangle a (nth 0 rim a) (nth 1 rim a) v = true -> spans F (pt v)).
  { intros rim Hrim. enough (forall n, In (nth n rim a) F) by now apply in_triangle_sound.
    intro n. destruct (nth_in_or_default n rim a) as [| ->]; auto. }
  induction fuel as [|fuel IH]; intros rim Hrim; [exact (Hlast _ Hrim)|].
  destruct rim as [|b [|c [|d rest]]]; [exact (Hlast _ Hrim) ..|]. apply IH.
  intros u Hu. apply Hrim. destruct (_ <=? _) in Hu.
  - erewrite <- firstn_skipn. apply in_or_app. left. exact Hu.
  - erewrite <- firstn_skipn. apply in_or_app. right. exact Hu.
Qed.

Theorem in_polygon_sound F v : in_polygon F v = true -> spans F (pt v).
Proof. destruct F as [|a rim]; [easy|]. apply in_fan_sound; [now left | apply incl_tl, incl_refl]. Qed.

Lemma in_polygon_spans F G p : all (in_polygon F) G = true -> spans G p -> spans F p.
Proof. intro Hall. apply by_corners; [apply spans_convex|]. intros v Hv. apply in_polygon_sound, (all_in Hall Hv). Qed.
