(* The rules `cell`, `shape` and `leg`. Proves the portal lemma and the gate lemma in one form: a path from a witness
   out of its cell is no shorter than a leg to a portal and the way on from there. *)
From ExactL1 Require Export Maps Tilt Runs.

(** Cells as the hints give them. Portals and posts are numbers of sources. *)

(* A portal of a cell in one trapezoid, and the direction in which paths pass it. *)
Record outlet := Outlet { heading : direction; outlet_portal : positive }.
Record gate := Gate { portal : positive; post : positive }.
(* The run cuts the shape into its slices, and names their trapezoids. The legs are in the order of the gates. *)
Record cell_shape := Shape { shape_corners : polygon; slicing : list (run_step positive); legs : list line }.
Inductive cell :=
| Cell (own : positive) (strip : list positive) (outlets : list outlet)
| WideCell (members : list positive) (gates : list gate) (shapes : list cell_shape).

(** Cells as the rule `moving` uses them *)

(* A site is where a witness moves: a cell in one trapezoid, or a shape of a wide cell. Each way out of the enclosed
   trapezoids is a leg, with the map from its portal. *)
Record site := Site { admits : spot -> bool; encloses : positive -> bool; ways_out : list (line * distance_map) }.

(* The function p => tilt s p v. *)
Definition leg_to (s : direction) (v : spot) : line :=
  Line (rise_num (fst s) one zero) (rise_num (snd s) one zero) (reduce (tilt_num s (zero, zero) v)).

Lemma across_leg_to s v p : across (leg_to s v) p = tilt s p (pt v).
Proof.
  unfold across, leg_to. cbn [per_x per_y constant]. reals. unfold tilt.
  destruct s as [[] []]; cbn [fst snd rise rise_num pt]; reals; ring.
Qed.

Definition ends (s : segment) : polygon := [(from_x s, level s); (to_x s, level s)].

Lemma ends_span s x : on s x -> spans (ends s) x.
Proof.
  destruct x as [x y]. intros [Hy Hx]. cbn [fst snd] in Hx, Hy. subst y.
  apply (convex_level _ _ _ _ _ (spans_convex _)) with (3 := Hx);
    [apply (spans_corner _ (from_x s, level s)) | apply (spans_corner _ (to_x s, level s))]; cbn; auto.
Qed.

Lemma combined_with {A B} (b : B) right : forall left : list A,
  length left = length right -> In b right -> exists a, In (a, b) (combine left right).
Proof.
  induction right as [|first rest IH]; intros [|a left]; try easy.
  intros [= Hlength] [-> | (a' & Hin)%(IH left Hlength)]; cbn; eauto.
Qed.

Section Cells.
Variables (A : atlas) (source : positive -> distance_map).

(* Each link from a member to another trapezoid is guarded. *)
Definition sealed (members : list positive) (guarded : link -> bool) :=
  let is_member := among members in
  all (fun i => all (fun k => is_member (target k) ||| guarded k) (row (links A) i)) members.

(* Each point of the link is reached from the portal by going straight in the outlet's direction. *)
Definition outlet_guards (k : link) (o : outlet) :=
  let m := source (outlet_portal o) in
  some (fun c => all (fun v => value_num c v <=? tilt_num (heading o) (origin m) v) (ends (contact k)))
    (cones m (target k)).

Definition width (g : gate) := l1_num (origin (source (portal g))) (origin (source (post g))).

(* At each point of the link, the ways from the portal and from the post sum to the width at most. That holds if the
   link is part of the gate's side, whichever of its two trapezoids the gate names. *)
Definition gate_guards (k : link) (g : gate) :=
  let from (n : positive) := cones (source n) (target k) in let w := width g in
  some (fun c => some (fun e => all (fun v => (value_num c v + value_num e v)%num <=? w) (ends (contact k)))
    (from (post g))) (from (portal g)).

(* The rule `leg`, on the slice F in the trapezoid i. *)
Definition leg_fits (i : positive) (F : polygon) (leg : line) (g : gate) :=
  let w := width g in
  all (fun c => let s := facing [apex c] F in
         all (fun v => (across_num leg v + w)%num <=? (weight c + tilt_num s (apex c) v)%num) F)
    (cones (source (post g)) i).

Definition shape_passes (is_member : positive -> bool) (gates : list gate) (S : cell_shape) :=
  Nat.eqb (length (legs S)) (length gates) &&&
  match run (slicing S) [shape_corners S] with
  | None => false
  | Some slices =>
      let legs_fit t := all (fun '(leg, g) => leg_fits (by_rule t) (facet t) leg g) (combine (legs S) gates) in
      all (placed A) slices &&& all (fun t => is_member (by_rule t) &&& legs_fit t) slices
  end.

Definition cell_passes (C : cell) :=
  match C with
  | Cell own strip outlets => among strip own &&& sealed strip (fun k => some (outlet_guards k) outlets)
  | WideCell members gates shapes =>
      sealed members (fun k => some (gate_guards k) gates) &&& all (shape_passes (among members) gates) shapes
  end.

Definition way_by_outlet (o : outlet) := let m := source (outlet_portal o) in (leg_to (heading o) (origin m), m).
Definition ways_by_gates (S : cell_shape) (gates : list gate) :=
  map (fun '(leg, g) => (leg, source (portal g))) (combine (legs S) gates).
Definition sites (C : cell) : list site :=
  match C with
  | Cell own strip outlets => [Site (has_spot A own) (among strip) (map way_by_outlet outlets)]
  | WideCell members gates shapes =>
      let is_member := among members in
      map (fun S => Site (in_polygon (shape_corners S)) is_member (ways_by_gates S gates)) shapes
  end.

Context {P : region} (charted : charts P A) (sources_exact : forall n, exact P A (source n)).

(* A path of length L from p to x is no shorter than one of the ways. *)
Definition by_a_way (ways : list (line * distance_map)) (p x : point) (L : R) :=
  exists leg m, In (leg, m) ways /\ exact P A m /\ within P (pt (origin m)) x (L - across leg p).

(* The witness p is in the domain, and its paths to trapezoids that are not enclosed are no shorter than a way out. *)
Definition confined (S : site) (p : point) := P p /\ forall j q d,
  encloses S j = false -> has A j q -> within P p q d -> ~ ~ by_a_way (ways_out S) p q d.
Definition confines (S : site) := forall F p, all (admits S) F = true -> spans F p -> confined S p.

(* A path leaves the members over a guarded link. *)
Lemma sealed_confines admitted members guarded ways own p :
  sealed members guarded = true -> In own members -> has A own p ->
  (forall k x L, guarded k = true -> on (contact k) x -> has A (target k) x -> within P p x L ->
     ~ ~ by_a_way ways p x L) ->
  confined (Site admitted (among members) ways) p.
Proof.
  intros Hsealed Hown Hp Hguarded. split; [exact (has_in_domain charted _ _ Hp)|]. cbn [encloses ways_out].
  intros j q d Houtside%not_true_iff_false Hq Hwithin Hnone. rewrite among_true in Houtside.
  pose (so_far i x L := within P p x L /\ (In i members \/ ~ ~ by_a_way ways p x L)).
  apply (by_hops_and_links charted so_far own j p q d); unfold so_far; auto.
  - intros i x y L Hx Hy [Hway Hcases]. pose proof (within_trapezoid charted i x y Hx Hy) as Hhop.
    split; [exact (within_joined _ _ _ _ _ _ Hway Hhop)|].
    destruct Hcases as [|Hleft]; [now left | right]. intro Hnot. apply Hleft. intros (leg & m & Hin & Hm & Hout).
    apply Hnot. exists leg, m. do 2 (split; [easy|]).
    apply (within_weaken _ _ _ _ _ (within_joined _ _ _ _ _ _ Hout Hhop)). lra.
  - intros i k x L Hk Hon [Hway [Hi | Hleft]]; (split; [easy|]); [|now right].
    pose proof (all_in (all_in Hsealed Hi) Hk) as [Hstays%among_true | Hguard]%or_true; [now left | right].
    apply (Hguarded k); auto. now apply (links_are_shared _ _ charted i k Hk).
  - split; [|now left]. rewrite <- (l1_self p). now apply (within_trapezoid charted own).
  - intros (L & [_ [Hinside | Hleft]] & HL); [easy|]. apply Hleft. intros (leg & m & Hin & Hm & Hout).
    apply Hnone. exists leg, m. do 2 (split; [easy|]). apply (within_weaken _ _ _ _ _ Hout). lra.
Qed.

(** The portal lemma *)

Lemma outlet_guards_sound k o p x L : outlet_guards k o = true -> on (contact k) x -> has A (target k) x ->
  within P p x L ->
  let v := pt (origin (source (outlet_portal o))) in within P v x (L - tilt (heading o) p v).
Proof.
  intros (c & Hc & Hends)%some_true Hon%ends_span Hx Hstraight%straight_is_shortest v.
  apply (within_weaken _ _ _ _ _ (cones_are_paths _ _ _ (sources_exact _) _ _ _ Hc Hx)).
  enough (value c x <= tilt (heading o) v x).
  { pose proof (tilt_at_most_l1 (heading o) p x). pose proof (tilt_via (heading o) p v x). lra. }
  revert Hon. apply (by_corners _ _ _ (convex_below _ _ (value_convex c) (tilt_to _ _))).
  intros e He%(all_in Hends). now reals in He.
Qed.

Theorem portal_lemma own strip outlets S :
  cell_passes (Cell own strip outlets) = true -> In S (sites (Cell own strip outlets)) -> confines S.
Proof.
  intros [Hown%among_true Hsealed]%and_true [<- | []] F p HF Hp%(has_polygon _ _ _ _ HF).
  apply (sealed_confines _ _ _ _ own p Hsealed Hown Hp). intros k x L (o & Ho & Hguards)%some_true Hon Hx Hway Hnone.
  apply Hnone. eexists _, _. split; [exact (in_map way_by_outlet _ _ Ho)|]. split; [apply sources_exact|].
  rewrite across_leg_to. now apply (outlet_guards_sound k).
Qed.

(** The gate lemma *)

Lemma leg_fits_sound i F leg g p : leg_fits i F leg g = true -> has A i p -> spans F p ->
  apart P (pt (origin (source (post g)))) p (across leg p + width g).
Proof.
  intros Hfits Hi Hp L Hwithin. apply Rnot_lt_le. intro Hshort.
  apply (no_path_below_cones charted (sources_exact _) i p L Hi Hwithin). intros (c & Hc%(all_in Hfits) & Hvalue).
  cbv zeta in Hc. set (s := facing [apex c] F) in Hc.
  enough (across leg p + width g <= weight c + tilt s (pt (apex c)) p).
  { pose proof (tilt_at_most_l1 s (pt (apex c)) p). unfold value in Hvalue. lra. }
  revert Hp. apply (by_corners (fun p => across leg p + width g <= weight c + tilt s (pt (apex c)) p)).
  - intros a b t Ha Hb Ht. rewrite across_mix, tilt_to. nra.
  - intros v Hv%(all_in Hc). now reals in Hv.
Qed.

(* The path from p goes on to the post, so it is at least leg + width less the way from the post to x. *)
Lemma gate_guards_sound k g p x L (leg : R) : gate_guards k g = true -> on (contact k) x -> has A (target k) x ->
  apart P (pt (origin (source (post g)))) p (leg + width g) -> within P p x L ->
  within P (pt (origin (source (portal g)))) x (L - leg).
Proof.
  intros (c & Hc & (e & He & Hends)%some_true)%some_true Hon%ends_span Hx Hfar Hway%within_reversed.
  apply (within_weaken _ _ _ _ _ (cones_are_paths _ _ _ (sources_exact _) _ _ _ Hc Hx)).
  pose proof (Hfar _ (within_joined _ _ _ _ _ _ (cones_are_paths _ _ _ (sources_exact _) _ _ _ He Hx) Hway)).
  enough (value c x + value e x <= width g) by lra.
  revert Hon. apply (by_corners (fun x => value c x + value e x <= width g)).
  - apply convex_at_most. intros a b t Ht.
    pose proof (value_convex c a b t Ht). pose proof (value_convex e a b t Ht). lra.
  - intros v Hv%(all_in Hends). now reals in Hv.
Qed.

Theorem gate_lemma members gates shapes S :
  cell_passes (WideCell members gates shapes) = true -> In S (sites (WideCell members gates shapes)) -> confines S.
Proof.
  intros [Hsealed Hshapes]%and_true (X & <- & HX%(all_in Hshapes))%in_map_iff F p HF Hp.
  apply and_true in HX as [Hlength%Nat.eqb_eq Hslices]. apply (in_polygon_spans _ _ _ HF) in Hp.
  destruct (run _ _) as [slices|] eqn:Hrun; [|easy]. apply and_true in Hslices as [Hplaced Hslices].
  destruct (placed_cover _ _ _ _ _ Hrun Hplaced Hp) as (t & Ht%(all_in Hslices) & Hi & Hslice).
  apply and_true in Ht as [Hmember%among_true Hlegs].
  apply (sealed_confines _ _ _ _ _ p Hsealed Hmember Hi). intros k x L (g & Hg & Hguards)%some_true Hon Hx Hway Hnone.
  destruct (combined_with g _ _ Hlength Hg) as (leg & Hleg). apply Hnone. exists leg, (source (portal g)).
  split; [apply in_map_iff; now exists (leg, g)|]. split; [apply sources_exact|].
  apply (gate_guards_sound k g p); auto. exact (leg_fits_sound _ _ leg g p (all_in Hlegs Hleg) Hi Hslice).
Qed.

Theorem sites_confine C S : cell_passes C = true -> In S (sites C) -> confines S.
Proof. destruct C; [apply portal_lemma | apply gate_lemma]. Qed.
End Cells.
