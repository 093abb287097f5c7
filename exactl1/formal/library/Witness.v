(* The rules `fixed` and `moving`: a witness that is far from every point of a facet. Proves that bounds at the
   corners hold on the whole facet, strictly so outside the hull of the tight corners. *)
From ExactL1 Require Export Cells.

(** An estimate has a polygon of witnesses, and functions that are affine in a witness p and a point q together *)

(* From p to a portal, and from the apex of one of the portal's cones to q. *)
Record bound := Bound { leg : line; via : cone; trail : direction }.
Definition bound_at (b : bound) (p q : point) :=
  across (leg b) p + weight (via b) + tilt (trail b) (pt (apex (via b))) q.
Definition bound_at_num (b : bound) (p q : spot) :=
  (across_num (leg b) p + weight (via b) + tilt_num (trail b) (apex (via b)) q)%num.
Record estimate := Estimate { witnesses : polygon; lower_bounds : list bound }.

Lemma val_bound_at b p q : val (bound_at_num b p q) = bound_at b (pt p) (pt q).
Proof. unfold bound_at_num. now reals. Qed.

Lemma bound_at_mix b t p p' q q' :
  bound_at b (mix t p p') (mix t q q') = (1 - t) * bound_at b p q + t * bound_at b p' q'.
Proof. unfold bound_at. rewrite (tilt_to _ _ q), across_mix. ring. Qed.

(* With some witness, all bounds at the corner v are above the limit; or they are at least the limit, and v is one of
   the tight corners. The limit is r plus the allowance g. *)
Definition suffices (r : num) (g : allowance) (e : estimate) (tight : polygon) (v : spot) :=
  let served (enough : num -> bool) :=
    some (fun p => all (fun b => enough (bound_at_num b p v)) (lower_bounds e)) (witnesses e) in
  let limit := raised g v r in served (ltb limit) ||| served (leb limit) &&& some (same_spot v) tight.

Definition served (r : R) (g : allowance) (e : estimate) (tight : polygon) : region := fun q =>
  exists p, spans (witnesses e) p /\
    ((forall b, In b (lower_bounds e) -> r + allowed g q < bound_at b p q) \/
     (forall b, In b (lower_bounds e) -> r + allowed g q <= bound_at b p q) /\ spans tight q).

(* The witness moves with q. *)
Lemma served_convex r g e tight : convex (served r g e tight).
Proof.
  intros q q' t Hq Hq' Ht.
  destruct (Req_dec t 0) as [-> | Hnot0]; [now rewrite mix_0|].
  destruct (Req_dec t 1) as [-> | Hnot1]; [now rewrite mix_1|].
  assert (0 < t < 1) by lra. destruct Hq as (p & Hp & Hq), Hq' as (p' & Hp' & Hq').
  exists (mix t p p'). split; [now apply spans_convex|].
  destruct Hq as [Hq | [Hq Htight]], Hq' as [Hq' | [Hq' Htight']]; [left .. | right; split; [|now apply spans_convex]];
    intros b Hb; specialize (Hq b Hb); specialize (Hq' b Hb); rewrite bound_at_mix, allowed_mix; nra.
Qed.

Lemma suffices_served r g e tight F q : all (suffices r g e tight) F = true -> spans F q -> served r g e tight q.
Proof.
  intro Hall. apply by_corners; [apply served_convex|]. intros v Hv%(all_in Hall).
  apply or_true in Hv as [Hstrict | [Hweak Htight]%and_true].
  - apply some_true in Hstrict as (p & Hp%spans_corner & Hbounds). exists (pt p). split; [easy | left].
    intros b Hb%(all_in Hbounds)%ltb_lt. now rewrite <- val_bound_at, <- val_raised.
  - apply some_true in Hweak as (p & Hp%spans_corner & Hbounds). exists (pt p). split; [easy | right; split].
    + intros b Hb%(all_in Hbounds)%leb_le. now rewrite <- val_bound_at, <- val_raised.
    + apply some_true in Htight as (u & Hu & ->%same_spot_true). now apply spans_corner.
Qed.

(* A cell in one trapezoid has just the shape 1. *)
Inductive witness := Fixed (source : positive) | Moving (cell shape : positive) (points : polygon).

Section Witnesses.
Variables (A : atlas) (source : positive -> distance_map).

Definition bounds_by (j : positive) (F : polygon) (way : line * distance_map) : list bound :=
  map (fun c => Bound (fst way) c (facing [apex c] F)) (cones (snd way) j).
Definition straight (s : direction) := Bound (leg_to s (zero, zero)) (Cone (zero, zero) zero) s.

(* The sites by the numbers of their cell and their shape. *)
Definition site_table (cells : list cell) : table (table site) :=
  table_of (numbered (map (fun C => table_of (numbered (sites A source C))) cells)).
Definition site_at (known : table (table site)) (cell shape : positive) : option site :=
  match Table.find cell known with Some shapes => Table.find shape shapes | None => None end.

(* For the facet F of the trapezoid j. In an enclosed trapezoid, the bound is the straight distance. *)
Definition estimate_of (known : table (table site)) (w : witness) (j : positive) (F : polygon) : option estimate :=
  match w with
  | Fixed n => Some (Estimate [origin (source n)] (bounds_by j F (Line zero zero zero, source n)))
  | Moving cell shape points =>
      match site_at known cell shape with
      | None => None
      | Some X =>
          if all (admits X) points then
            Some (Estimate points
              (if encloses X j then [straight (facing points F)] else flat_map (bounds_by j F) (ways_out X)))
          else None
      end
  end.

Definition witnessed (known : table (table site)) (r : num) (g : allowance) (w : witness) (j : positive)
  (F tight : polygon) :=
  is_empty F ||| match estimate_of known w j F with Some e => all (suffices r g e tight) F | None => false end.

Context {P : region} (charted : charts P A) (sources_exact : forall n, exact P A (source n)).

Lemma bounds_by_sound l m j F p q d : exact P A m -> has A j q -> within P (pt (origin m)) q (d - across l p) ->
  ~ ~ exists b, In b (bounds_by j F (l, m)) /\ bound_at b p q <= d.
Proof.
  intros Hm Hq Hwithin Hnone. apply (no_path_below_cones charted Hm j q _ Hq Hwithin). intros (c & Hc & Hvalue).
  apply Hnone. exists (Bound l c (facing [apex c] F)). split; [apply in_map_iff; eauto|].
  pose proof (tilt_at_most_l1 (facing [apex c] F) (pt (apex c)) q). unfold bound_at, value in *.
  cbn [leg via trail]. lra.
Qed.

Variable cells : list cell.
Hypothesis cells_pass : all (cell_passes A source) cells = true.

Lemma site_at_confines cell shape X : site_at (site_table cells) cell shape = Some X -> confines A (P := P) X.
Proof.
  unfold site_at. destruct (Table.find cell _) as [shapes|] eqn:Hcell; [|easy].
  apply found_in, numbered_in, in_map_iff in Hcell as (C & <- & HC). intros HX%found_in%numbered_in.
  exact (sites_confine _ _ charted sources_exact C X (all_in cells_pass HC) HX).
Qed.

(* A path of length d from the witness to q brings one of the bounds down to d. *)
Lemma estimate_sound w j F e p q : estimate_of (site_table cells) w j F = Some e -> spans (witnesses e) p ->
  has A j q -> P p /\ forall d, within P p q d -> ~ ~ exists b, In b (lower_bounds e) /\ bound_at b p q <= d.
Proof.
  intros He Hp Hq. destruct w as [n | cell shape points]; cbn [estimate_of] in He.
  - injection He as <-. apply spans_one in Hp as ->. split; [exact (origin_in_domain charted (sources_exact n))|].
    intros d Hwithin. apply bounds_by_sound; auto. apply (within_weaken _ _ _ _ _ Hwithin).
    unfold across. cbn [per_x per_y constant]. reals. lra.
  - destruct (site_at _ _ _) as [X|] eqn:HX; [|easy]. destruct (all _ points) eqn:Hpoints; [|easy].
    injection He as <-. cbn [witnesses lower_bounds] in *.
    destruct (site_at_confines _ _ _ HX _ _ Hpoints Hp) as [Hinside Hconfined]. split; [easy|].
    intros d Hwithin Hnone. destruct (encloses X j) eqn:Henclosed.
    + apply Hnone. set (s := facing points F). exists (straight s). split; [now left|].
      apply straight_is_shortest in Hwithin. pose proof (tilt_via s p (pt (zero, zero)) q).
      pose proof (tilt_at_most_l1 s p q).
      unfold bound_at. cbn [straight leg via trail apex weight]. rewrite across_leg_to. reals. lra.
    + apply (Hconfined j q d Henclosed Hq Hwithin). intros (l & m & Hway & Hm & Hout).
      apply (bounds_by_sound l m j F p q d Hm Hq Hout). intros (b & Hb & Hlow).
      apply Hnone. exists b. rewrite in_flat_map. eauto.
Qed.

(* Each point of the facet has a point at least the limit away, and farther outside the hull of the tight corners. *)
Theorem witnessed_far r g w j F tight q : witnessed (site_table cells) r g w j F tight = true ->
  has A j q -> spans F q ->
  exists p, P p /\ forall d, within P q p d -> r + allowed g q < d \/ r + allowed g q <= d /\ spans tight q.
Proof.
  intros [Hempty | Htest]%or_true Hq HF; [destruct F; [now apply spans_nothing in HF | easy]|].
  destruct (estimate_of _ w j F) as [e|] eqn:He; [|easy].
  destruct (suffices_served _ _ _ _ _ _ Htest HF) as (p & Hp & Hserved).
  destruct (estimate_sound w j F e p q He Hp Hq) as [Hinside Hbounds].
  exists p. split; [easy|]. intros d Hwithin%within_reversed. specialize (Hbounds d Hwithin).
  destruct Hserved as [Hstrict | [Hweak Htight]].
  - left. apply Rnot_le_lt. intro. apply Hbounds. intros (b & Hb%Hstrict & Hlow). lra.
  - right. split; [|easy]. apply Rnot_lt_le. intro. apply Hbounds. intros (b & Hb%Hweak & Hlow). lra.
Qed.

(* So the eccentricity is at least r on the facet, and above r outside that hull. *)
Corollary witnessed_sound r w j F tight q d : witnessed (site_table cells) r None w j F tight = true ->
  has A j q -> spans F q -> reaches P q d -> r < d \/ r <= d /\ spans tight q.
Proof.
  intros Htest Hq HF Hreaches. destruct (witnessed_far _ _ _ _ _ _ _ Htest Hq HF) as (p & Hp & Hfar).
  rewrite <- (Rplus_0_r r). exact (Hfar d (Hreaches p Hp)).
Qed.
End Witnesses.
