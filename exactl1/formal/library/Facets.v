(* The runs of `envelope` and of `centers`. Proves that `envelope` bounds the radius from below, that `parts` covers
   the pieces of the set of centers, and that its `facets` leave no center outside those pieces. *)
From ExactL1 Require Export Heights Witness Laps.

(** A run on each trapezoid *)

Record entry (Rule : Type) := Entry { listed : list positive; entry_steps : list (run_step Rule) }.
Arguments Entry {Rule}.
Arguments listed {Rule}.
Arguments entry_steps {Rule}.

Fixpoint facets_in {Rule} (plans : table (list (run_step Rule))) (some_tiles : list tile) :
  option (list (positive * taken Rule)) :=
  match some_tiles with
  | [] => Some []
  | (i, T) :: others =>
      match run (row plans i) [corners T], facets_in plans others with
      | Some here, Some later => Some (map (pair i) here ++ later)
      | _, _ => None
      end
  end.
(* What the rules take, each with the number of its trapezoid, in the order of those numbers. *)
Definition facets_of {Rule} (A : atlas) (entries : list (entry Rule)) :=
  facets_in (table_of (flat_map (fun e => map (fun i => (i, entry_steps e)) (listed e)) entries)) (tiles A).
Definition every_facet {Rule} (A : atlas) (entries : list (entry Rule)) (test : positive -> taken Rule -> bool) :=
  match facets_of A entries with Some facets => all (fun '(i, t) => test i t) facets | None => false end.

Theorem facets_settle {Rule} P A (entries : list (entry Rule)) facets (goal : Prop) q :
  charts P A -> facets_of A entries = Some facets -> P q ->
  (forall i t, In (i, t) facets -> has A i q -> spans (facet t) q -> goal \/ spans (put_back t) q) -> goal.
Proof.
  intros charted Hfacets (i & T & Htile & Hi & Hq%corners_span)%(in_some_tile charted).
  revert facets Hfacets. unfold facets_of. induction (tiles A) as [|[j U] others IH]; [easy|]. cbn [facets_in].
  destruct (run _ _) as [here|] eqn:Hrun; [|easy]. destruct (facets_in _ others) as [later|]; [|easy].
  intros facets [= <-] Htaken. destruct Htile as [[= -> ->] | Htile].
  - apply (run_settles goal q _ _ _ Hrun); [|now constructor].
    intros t Ht. apply (Htaken i); auto using in_or_app, in_map.
  - apply (IH Htile later eq_refl). intros k t Ht. apply Htaken. auto using in_or_app.
Qed.

Corollary every_facet_settles {Rule} P A (entries : list (entry Rule)) test (goal : Prop) q :
  charts P A -> every_facet A entries test = true -> P q ->
  (forall i t, test i t = true -> has A i q -> spans (facet t) q -> goal \/ spans (put_back t) q) -> goal.
Proof.
  unfold every_facet. destruct (facets_of A entries) as [facets|] eqn:Hfacets; [|easy]. intros charted Hall Hq Htest.
  apply (facets_settle _ _ _ _ _ q charted Hfacets Hq). intros i t Ht%(all_in Hall). now apply Htest.
Qed.

(** The parts of the set of centers. The rule `place` names a trapezoid. *)

Fixpoint placements (A : atlas) (pieces : list polygon) (runs : list (list (run_step positive))) :
  option (list (taken positive)) :=
  match pieces with
  | [] => Some []
  | F :: others =>
      match run (hd [] runs) [F], placements A others (tl runs) with
      | Some here, Some later => if all (placed A) here then Some (here ++ later) else None
      | _, _ => None
      end
  end.
Definition parts_of (A : atlas) (pieces : list polygon) (runs : list (list (run_step positive))) :
  option (list piece) :=
  let as_pieces found := map (fun '(n, t) => Piece (by_rule t) n None (facet t)) (numbered found) in
  option_map as_pieces (placements A pieces runs).

Lemma placements_cover A F p pieces : forall runs found, placements A pieces runs = Some found ->
  In F pieces -> spans F p -> exists t, In t found /\ has A (by_rule t) p /\ spans (facet t) p.
Proof.
  induction pieces as [|G others IH]; intros runs found; [easy|]. cbn [placements].
  destruct (run _ _) as [here|] eqn:Hrun; [|easy]. destruct (placements _ _ _) as [later|] eqn:Hlater; [|easy].
  destruct (all _ _) eqn:Hplaced; [|easy]. intros [= <-] [-> | Hin] Hp.
  - destruct (placed_cover _ _ _ _ _ Hrun Hplaced Hp) as (t & Ht & Hhas). eauto using in_or_app.
  - destruct (IH _ _ Hlater Hin Hp) as (t & Ht & Hhas). eauto using in_or_app.
Qed.

Theorem parts_cover A pieces runs parts F p :
  parts_of A pieces runs = Some parts -> In F pieces -> spans F p -> covered A parts p 0.
Proof.
  unfold parts_of. destruct (placements A pieces runs) as [found|] eqn:Hfound; [|easy]. intros [= <-] HF Hp.
  destruct (placements_cover _ _ _ _ _ _ Hfound HF Hp) as (t & (n & Ht)%(in_numbered _ _ 1) & Hcovers).
  exists (Piece (by_rule t) n None (facet t)). split; [|easy]. apply in_map_iff. now exists (n, t).
Qed.

(** Lower bounds on the eccentricity *)

Inductive facet_rule := ByWitness (w : witness) | ByLap (lap : positive).
Inductive sifting := Keep (piece : positive) | Beyond (w : witness).

Section Facets.
Variables (A : atlas) (source : positive -> distance_map) (r : num) (cells : list cell).

Definition envelope (laps : list lap) (entries : list (entry facet_rule)) :=
  let lap_maps := table_of (numbered (map (maps_of_lap A) laps)) in
  let known := site_table A source cells in
  all (cell_passes A source) cells &&&
  every_facet A entries (fun i t =>
    match by_rule t with
    | ByWitness w => witnessed source known r None w i (facet t) (facet t)
    | ByLap n =>
        is_empty (facet t) |||
        match Table.find n lap_maps with Some (Some m) => lap_suffices m r i (facet t) | _ => false end
    end).

Definition sieve (pieces : list polygon) (entries : list (entry sifting)) :=
  let piece := row (table_of (numbered pieces)) in
  let known := site_table A source cells in
  all (cell_passes A source) cells &&&
  every_facet A entries (fun i t =>
    match by_rule t with
    | Keep n => all (in_polygon (piece n)) (facet t)
    | Beyond w => witnessed source known r None w i (facet t) (put_back t)
    end).

Context {P : region} (charted : charts P A) (sources_exact : forall n, exact P A (source n)).

Theorem envelope_sound laps entries q d : envelope laps entries = true -> P q -> reaches P q d -> r <= d.
Proof.
  intros [Hcells Hfacets]%and_true Hq Hreaches. apply (every_facet_settles _ _ _ _ _ q charted Hfacets Hq).
  intros i t Htest Hi Hfacet. left. destruct (by_rule t) as [w | n].
  - destruct (witnessed_sound _ _ charted sources_exact _ Hcells _ _ _ _ _ q d Htest Hi Hfacet Hreaches); lra.
  - apply or_true in Htest as [Hempty | Htest]; [destruct (facet t); [now apply spans_nothing in Hfacet | easy]|].
    destruct (Table.find n _) as [[m|]|] eqn:Hm; try easy.
    apply found_in, numbered_in, in_map_iff in Hm as (l & Hl & _).
    exact (lap_sound _ _ _ _ _ _ _ _ _ charted Hl Htest Hi Hfacet Hreaches).
Qed.

Theorem sieve_sound pieces entries q :
  sieve pieces entries = true -> P q -> reaches P q r -> exists F, In F pieces /\ spans F q.
Proof.
  intros [Hcells Hfacets]%and_true Hq Hreaches. apply (every_facet_settles _ _ _ _ _ q charted Hfacets Hq).
  intros i t Htest Hi Hfacet. destruct (by_rule t) as [n | w]; [left | right].
  - pose proof (in_polygon_spans _ _ _ Htest Hfacet) as Hkept.
    unfold row in Hkept. destruct (Table.find n _) as [F|] eqn:HF; [|now apply spans_nothing in Hkept].
    apply found_in, numbered_in in HF. eauto.
  - destruct (witnessed_sound _ _ charted sources_exact _ Hcells _ _ _ _ _ q r Htest Hi Hfacet Hreaches);
      [lra | easy].
Qed.
End Facets.
