(* The key `tiling`. Proves that its parts cover the domain, that the eccentricity is at most a part's function, and
   that each point of an exact part has a farthest point at just that distance. *)
From ExactL1 Require Export Pairs Facets.

(* A polygon with a linear function. *)
Record patch := Patch { function : line; extent : polygon }.
Record tiling := Tiling { exact_parts : list patch; ceilings : list patch }.
Definition all_parts (t : tiling) := exact_parts t ++ ceilings t.

Record describes (P : region) (t : tiling) : Prop := {
  bounded_by_a_part : forall p, P p ->
    exists X, In X (all_parts t) /\ spans (extent X) p /\ reaches P p (across (function X) p);
  attained_on_exact_parts : forall X p, In X (exact_parts t) -> spans (extent X) p ->
    reaches P p (across (function X) p) /\ exists q, distance P p q (across (function X) p) }.

(** Hints

    The halves of a `cut` are only proved to cover it, and their corners are in no order. So the hints list the exact
    parts, which must hold other polygons, and the runs only name them. The parts are numbered with the exact ones
    first. The ceilings follow in the order of their trapezoids. *)

Record exact_part := ExactPart { trapezoid_of : positive; patch_of : patch; witness_run : list (run_step witness) }.
Inductive part_rule := Exact (number : positive) | Ceiling (f : line).
Record tiling_hints := TilingHints {
  listed_parts : list exact_part;
  tiling_cells : list cell;
  tiling_entries : list (entry part_rule);
  tiling_cover : list pair_step }.

Definition ceilings_in (facets : list (positive * taken part_rule)) : list (positive * patch) :=
  flat_map (fun '(i, t) => match by_rule t with Ceiling f => [(i, Patch f (facet t))] | Exact _ => [] end) facets.
Definition as_pieces (parts : list (positive * patch)) : list piece :=
  map (fun '(n, (i, X)) => Piece i n (Some (function X)) (extent X)) (numbered parts).
(* No distance is negative, so no height is below the largest value of a function, negated. *)
Definition lowest_height (parts : list (positive * patch)) : num :=
  reduce (zero - fold_right (fun '(_, X) floor => largest (across_num (function X)) floor (extent X)) zero parts).

Lemma as_pieces_cover A parts i X p :
  In (i, X) parts -> has A i p -> spans (extent X) p -> covered A (as_pieces parts) p (across (function X) p).
Proof.
  intros (n & Hn)%(in_numbered _ _ 1) Hi Hp. exists (Piece i n (Some (function X)) (extent X)). split; [|easy].
  apply in_map_iff. now exists (n, (i, X)).
Qed.

Section Tiling.
Variables (A : atlas) (source : positive -> distance_map).

Definition is_witnessed (known : table (table site)) (E : exact_part) :=
  let '(ExactPart i (Patch f F) steps) := E in
  all (has_spot A i) F &&&
  match run steps [F] with
  | Some facets => all (fun t => witnessed source known zero (Some f) (by_rule t) i (facet t) (facet t)) facets
  | None => false
  end.

Definition is_held (exact : table exact_part) (t : taken part_rule) :=
  match by_rule t with
  | Ceiling _ => true
  | Exact n =>
      match Table.find n exact with Some E => all (in_polygon (extent (patch_of E))) (facet t) | None => false end
  end.

Definition tiling_by (h : tiling_hints) : option tiling :=
  match facets_of A (tiling_entries h) with
  | None => None
  | Some facets =>
      let exact := table_of (numbered (listed_parts h)) in
      let known := site_table A source (tiling_cells h) in
      let others := ceilings_in facets in
      let parts := map (fun E => (trapezoid_of E, patch_of E)) (listed_parts h) ++ others in
      if all (fun '(_, t) => is_held exact t) facets &&&
         all (cell_passes A source) (tiling_cells h) &&& all (is_witnessed known) (listed_parts h) &&&
         closes source zero (lowest_height parts) (tiling_cover h) [Between (as_pieces parts) (whole_pieces A)]
      then Some (Tiling (map patch_of (listed_parts h)) (map snd others))
      else None
  end.

Context {P : region} (charted : charts P A) (sources_exact : forall n, exact P A (source n)).

Lemma is_witnessed_sound cells E p : all (cell_passes A source) cells = true ->
  is_witnessed (site_table A source cells) E = true -> spans (extent (patch_of E)) p ->
  has A (trapezoid_of E) p /\ exists q, P q /\ apart P p q (across (function (patch_of E)) p).
Proof.
  destruct E as [i [f F] steps]. cbn [is_witnessed trapezoid_of patch_of function extent].
  intros Hcells [Hplaced Hfacets]%and_true Hp. pose proof (has_polygon _ _ _ _ Hplaced Hp) as Hi. split; [easy|].
  destruct (run _ _) as [facets|] eqn:Hrun; [|easy]. apply (run_settles _ p _ _ _ Hrun); [|now constructor].
  intros t Ht%(all_in Hfacets) Hfacet. left.
  destruct (witnessed_far _ _ charted sources_exact _ Hcells _ _ _ _ _ _ p Ht Hi Hfacet) as (q & Hq & Hfar).
  exists q. split; [easy|]. intros d Hd%Hfar. cbn [allowed] in Hd. rewrite val_zero in Hd. lra.
Qed.

Theorem tiling_describes h t : tiling_by h = Some t -> describes P t.
Proof.
  unfold tiling_by. destruct (facets_of _ _) as [facets|] eqn:Hfacets; [|easy]. cbv zeta.
  set (parts := _ ++ _). destruct (_ &&& closes _ _ _ _ _) eqn:Htests; [|easy]. intros [= <-].
  rewrite !and_true in Htests. destruct Htests as [[[Hheld Hcells] Hwitnessed] Hcover].
  assert (Hbound : forall i X p, In (i, X) parts -> has A i p -> spans (extent X) p ->
    reaches P p (across (function X) p)).
  { intros i X p HX Hi Hp. rewrite <- (Rplus_0_l (across _ p)), <- val_zero.
    exact (closes_reaches _ _ _ charted sources_exact _ _ _ _ Hcover (as_pieces_cover _ _ _ _ _ HX Hi Hp)). }
  assert (Hexact : forall E p, In E (listed_parts h) -> spans (extent (patch_of E)) p ->
    let e := across (function (patch_of E)) p in reaches P p e /\ exists q, distance P p q e).
  { intros E p HE Hp e. destruct (is_witnessed_sound _ _ _ Hcells (all_in Hwitnessed HE) Hp) as (Hi & q & Hq & Hapart).
    assert (Hreaches : reaches P p e).
    { apply (Hbound (trapezoid_of E)); auto. apply in_or_app. left. apply in_map_iff. eauto. }
    split; [easy|]. exists q. split; [auto | exact Hapart]. }
  split; unfold all_parts; cbn [exact_parts ceilings].
  - intros p Hp. apply (facets_settle _ _ _ _ _ p charted Hfacets Hp). intros i t Ht Hi Hfacet. left.
    pose proof (all_in Hheld Ht) as Hholds. unfold is_held in Hholds. destruct (by_rule t) as [n | f] eqn:Hrule.
    + destruct (Table.find n _) as [E|] eqn:HE; [|easy]. apply found_in, numbered_in in HE.
      apply (in_polygon_spans _ _ _ Hholds) in Hfacet. exists (patch_of E).
      split; [auto using in_or_app, in_map|]. split; [easy | now apply Hexact].
    + assert (Hin : In (i, Patch f (facet t)) (ceilings_in facets)).
      { apply in_flat_map. exists (i, t). rewrite Hrule. split; [easy | now left]. }
      exists (Patch f (facet t)). split; [apply in_or_app; right; exact (in_map snd _ _ Hin)|]. split; [easy|].
      apply (Hbound i); auto. apply in_or_app. now right.
  - intros X p (E & <- & HE)%in_map_iff. now apply Hexact.
Qed.
End Tiling.
