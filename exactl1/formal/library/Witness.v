(* The rules `fixed` and `moving`: a witness that is far from every point of a facet. Proves the portal lemma, and
   that bounds at the corners hold on the whole facet, strictly so outside the hull of the tight corners. *)
From ExactL1 Require Export Maps Tilt.

(** Cells *)

(* A gate is a portal, given as the number of its source, and the direction in which paths pass it. *)
Record gate := Gate { heading : direction; portal : positive }.
Record cell := Cell { own : positive; strip : list positive; gates : list gate }.

(** An estimate has a polygon of witnesses, and functions that are affine in a witness p and a point q together *)

(* From p to a portal, and from the apex of one of the portal's cones to q. *)
Record bound := Bound { lead : direction; through : spot; via : cone; trail : direction }.
Definition bound_at (b : bound) (p q : point) :=
  tilt (lead b) p (pt (through b)) + weight (via b) + tilt (trail b) (pt (apex (via b))) q.
Definition bound_at_num (b : bound) (p q : spot) :=
  (tilt_num (lead b) p (through b) + weight (via b) + tilt_num (trail b) (apex (via b)) q)%num.
Record estimate := Estimate { witnesses : polygon; lower_bounds : list bound }.

Lemma val_bound_at b p q : val (bound_at_num b p q) = bound_at b (pt p) (pt q).
Proof. unfold bound_at_num. now reals. Qed.

Lemma bound_at_mix b t p p' q q' :
  bound_at b (mix t p p') (mix t q q') = (1 - t) * bound_at b p q + t * bound_at b p' q'.
Proof. unfold bound_at. rewrite (tilt_to _ _ q), (tilt_from _ _ p). ring. Qed.

(* With some witness, all bounds at the corner v are above r; or at least r, and v is one of the tight corners. *)
Definition suffices (r : num) (e : estimate) (tight : polygon) (v : spot) :=
  let served (enough : num -> bool) :=
    some (fun p => all (fun b => enough (bound_at_num b p v)) (lower_bounds e)) (witnesses e) in
  served (ltb r) ||| served (leb r) &&& some (same_spot v) tight.

Definition served (r : R) (e : estimate) (tight : polygon) : region := fun q =>
  exists p, spans (witnesses e) p /\
    ((forall b, In b (lower_bounds e) -> r < bound_at b p q) \/
     (forall b, In b (lower_bounds e) -> r <= bound_at b p q) /\ spans tight q).

(* The witness moves with q. *)
Lemma served_convex r e tight : convex (served r e tight).
Proof.
  intros q q' t Hq Hq' Ht.
  destruct (Req_dec t 0) as [-> | Hnot0]; [now rewrite mix_0|].
  destruct (Req_dec t 1) as [-> | Hnot1]; [now rewrite mix_1|].
  assert (0 < t < 1) by lra. destruct Hq as (p & Hp & Hq), Hq' as (p' & Hp' & Hq').
  exists (mix t p p'). split; [now apply spans_convex|].
  destruct Hq as [Hq | [Hq Htight]], Hq' as [Hq' | [Hq' Htight']]; [left .. | right; split; [|now apply spans_convex]];
    intros b Hb; specialize (Hq b Hb); specialize (Hq' b Hb); rewrite bound_at_mix; nra.
Qed.

Lemma suffices_served r e tight F q : all (suffices r e tight) F = true -> spans F q -> served r e tight q.
Proof.
  intro Hall. apply by_corners; [apply served_convex|]. intros v Hv%(all_in Hall).
  apply or_true in Hv as [Hstrict | [Hweak Htight]%and_true].
  - apply some_true in Hstrict as (p & Hp%spans_corner & Hbounds). exists (pt p). split; [easy | left].
    intros b Hb%(all_in Hbounds)%ltb_lt. now rewrite <- val_bound_at.
  - apply some_true in Hweak as (p & Hp%spans_corner & Hbounds). exists (pt p). split; [easy | right; split].
    + intros b Hb%(all_in Hbounds)%leb_le. now rewrite <- val_bound_at.
    + apply some_true in Htight as (u & Hu & ->%same_spot_true). now apply spans_corner.
Qed.

Inductive witness := Fixed (source : positive) | Moving (cell : positive) (points : polygon).

Section Witnesses.
Variables (A : atlas) (source : positive -> distance_map).

(* Each point of the link is reached from the portal by going straight in the gate's direction. *)
Definition guards (g : gate) (k : link) :=
  let m := source (portal g) in let s := contact k in
  let ends := [(from_x s, level s); (to_x s, level s)] in
  some (fun c => all (fun v => value_num c v <=? tilt_num (heading g) (origin m) v) ends) (cones m (target k)).
(* The strip has the cell's trapezoid, and some gate guards each link out of the strip. *)
Definition sealed (C : cell) :=
  let in_strip := among (strip C) in
  let harmless (k : link) := in_strip (target k) ||| some (fun g => guards g k) (gates C) in
  in_strip (own C) &&& all (fun i => all harmless (row (links A) i)) (strip C).

Definition bounds_by (lead : direction) (m : distance_map) (j : positive) (F : polygon) : list bound :=
  map (fun c => Bound lead (origin m) c (facing [apex c] F)) (cones m j).
Definition straight (s : direction) := Bound s (zero, zero) (Cone (zero, zero) zero) s.

(* For the facet F of the trapezoid j. In the strip, the distance is the straight one. *)
Definition estimate_of (cells : table cell) (w : witness) (j : positive) (F : polygon) : option estimate :=
  match w with
  | Fixed n => Some (Estimate [origin (source n)] (bounds_by (Flat, Flat) (source n) j F))
  | Moving n points =>
      match Table.find n cells with
      | None => None
      | Some C =>
          if all (has_spot A (own C)) points then
            Some (Estimate points
              (if some (Pos.eqb j) (strip C) then [straight (facing points F)]
               else flat_map (fun g => bounds_by (heading g) (source (portal g)) j F) (gates C)))
          else None
      end
  end.

Definition witnessed (cells : table cell) (r : num) (w : witness) (j : positive) (F tight : polygon) :=
  is_empty F ||| match estimate_of cells w j F with Some e => all (suffices r e tight) F | None => false end.

Context {P : region} (charted : charts P A) (sources_exact : forall n, exact P A (source n)).

(* A way of length L from p to the point q of the trapezoid j is no shorter than one by a gate. *)
Definition by_a_gate (C : cell) (p : point) (j : positive) (q : point) (L : R) := exists g, In g (gates C) /\
  below (cones (source (portal g)) j) q (L - tilt (heading g) p (pt (origin (source (portal g))))).

Lemma guards_sound g k x : guards g k = true -> on (contact k) x ->
  below (cones (source (portal g)) (target k)) x (tilt (heading g) (pt (origin (source (portal g)))) x).
Proof.
  intros (c & Hc & Hends)%some_true Hon. exists c. split; [easy|]. cbn [all] in Hends. reals in Hends.
  destruct x as [x y], Hon as [Hy Hx]. cbn [fst snd] in Hx, Hy. subst y.
  apply (convex_level _ _ _ _ _ (convex_below _ _ (value_convex c) (tilt_to _ _))) with (3 := Hx); apply Hends.
Qed.

(* The portal lemma. *)
Theorem leaves_by_a_gate C j p q d : sealed C = true -> ~ In j (strip C) ->
  has A (own C) p -> has A j q -> within P p q d -> ~ ~ by_a_gate C p j q d.
Proof.
  intros [Hown%among_true Hsealed]%and_true Houtside Hp Hq Hwithin Hnone.
  pose (so_far i x L := l1 p x <= L /\ (In i (strip C) \/ by_a_gate C p i x L)).
  apply (by_hops_and_links charted so_far (own C) j p q d); unfold so_far; auto.
  - intros i x y L _ _ [Hstraight Hcases]. pose proof (l1_triangle p x y). split; [lra|].
    destruct Hcases as [|(g & Hg & Hbelow)]; [now left | right]. exists g. split; [easy|].
    apply (below_weaken _ _ _ _ (below_moved _ _ y _ Hbelow)). lra.
  - intros i k x L Hk Hon [Hstraight [Hi | (g & Hg & Hbelow)]]; (split; [easy|]).
    + pose proof (all_in (all_in Hsealed Hi) Hk) as [Hstays%among_true | (g & Hg & Hguards)%some_true]%or_true;
        [now left|].
      right. exists g. split; [easy|]. apply (below_weaken _ _ _ _ (guards_sound g k x Hguards Hon)).
      pose proof (tilt_at_most_l1 (heading g) p x).
      pose proof (tilt_via (heading g) p (pt (origin (source (portal g)))) x). lra.
    + right. exists g. split; [easy|].
      exact (crosses_links _ _ _ _ (is_potential _ _ _ (sources_exact _)) i k x _ Hk Hon Hbelow).
  - rewrite l1_self. split; [lra | now left].
  - intros (L & [_ [Hinside | (g & Hg & Hbelow)]] & HL); [easy|]. apply Hnone. exists g. split; [easy|].
    apply (below_weaken _ _ _ _ Hbelow). lra.
Qed.

Lemma bounds_by_sound lead m j F p q d : below (cones m j) q (d - tilt lead p (pt (origin m))) ->
  exists b, In b (bounds_by lead m j F) /\ bound_at b p q <= d.
Proof.
  intros (c & Hc & Hvalue). exists (Bound lead (origin m) c (facing [apex c] F)). split; [apply in_map_iff; eauto|].
  pose proof (tilt_at_most_l1 (facing [apex c] F) (pt (apex c)) q). unfold bound_at, value in *.
  cbn [Witness.lead through via trail]. lra.
Qed.

Variable cells : table cell.
Hypothesis cells_sealed : forall n C, Table.find n cells = Some C -> sealed C = true.

(* If q reaches everything within d, then it reaches the witness, and so one of the bounds is at most d. *)
Lemma estimate_sound w j F e p q d : estimate_of cells w j F = Some e ->
  spans (witnesses e) p -> has A j q -> reaches P q d -> ~ ~ exists b, In b (lower_bounds e) /\ bound_at b p q <= d.
Proof.
  intros He Hp Hq Hreaches Hnone. destruct w as [n | n points]; cbn [estimate_of] in He.
  - injection He as <-. cbn [witnesses lower_bounds] in *.
    pose proof (within_reversed _ _ _ _ (Hreaches _ (origin_in_domain charted (sources_exact n)))) as Hwithin.
    apply (no_path_below_cones charted (sources_exact n) j q d Hq Hwithin). intro Hbelow.
    apply Hnone, bounds_by_sound, (below_weaken _ _ _ _ Hbelow). unfold tilt. cbn. lra.
  - destruct (Table.find n cells) as [C|] eqn:HC; [|easy]. destruct (all _ points) eqn:Hpoints; [|easy].
    injection He as <-. cbn [witnesses lower_bounds] in *. apply (has_polygon _ _ _ _ Hpoints) in Hp.
    pose proof (within_reversed _ _ _ _ (Hreaches _ (has_in_domain charted _ _ Hp))) as Hwithin.
    destruct (some _ (strip C)) eqn:Hstrip.
    + apply Hnone. set (s := facing points F). exists (straight s). split; [now left|].
      apply straight_is_shortest in Hwithin. pose proof (tilt_via s p (pt (zero, zero)) q).
      pose proof (tilt_at_most_l1 s p q).
      unfold bound_at. cbn [straight lead through via trail apex weight]. reals. lra.
    + apply (leaves_by_a_gate C j p q d); eauto.
      * intro Hin. apply not_true_iff_false in Hstrip. apply Hstrip, some_true. eauto using Pos.eqb_refl.
      * intros (g & Hg & (b & Hb & Hlow)%(bounds_by_sound _ _ _ F)). apply Hnone. exists b. rewrite in_flat_map. eauto.
Qed.

(* On the facet the eccentricity is at least r, and it is above r outside the hull of the tight corners. *)
Theorem witnessed_sound r w j F tight q d : witnessed cells r w j F tight = true ->
  has A j q -> spans F q -> reaches P q d -> r < d \/ r <= d /\ spans tight q.
Proof.
  intros [Hempty | Htest]%or_true Hq HF Hreaches; [destruct F; [now apply spans_nothing in HF | easy]|].
  destruct (estimate_of cells w j F) as [e|] eqn:He; [|easy].
  destruct (suffices_served _ _ _ _ _ Htest HF) as (p & Hp & Hserved).
  pose proof (estimate_sound w j F e p q d He Hp Hq Hreaches) as Hsome.
  destruct Hserved as [Hstrict | [Hweak Htight]].
  - left. apply Rnot_le_lt. intro. apply Hsome. intros (b & Hb%Hstrict & Hlow). lra.
  - right. split; [|easy]. apply Rnot_lt_le. intro. apply Hsome. intros (b & Hb%Hweak & Hlow). lra.
Qed.
End Witnesses.
