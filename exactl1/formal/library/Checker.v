(* The checker as a whole. Proves `accepted_claims_hold`: whatever the hints are, claims that `check` accepts are
   true of the domain. The tactic `by_checking` applies this to a goal in the terms of Statement.v. *)
From ExactL1 Require Export Follow Interior.

(** Claims *)

Inductive claim :=
| Faces (entries : list face)
| Sublevel (level : Q) (pieces : list (list (Q * Q)))
| EveryPairInterior
| Periphery (pieces : list (list (Q * Q)))
| Centers (pieces : list (list (Q * Q)))
| Radius (r : Q)
| Diameter (d : Q)
| Eccentricity (p : Q * Q) (d : Q)
| Distance (p q : Q * Q) (d : Q)
| Path (p : Q * Q) (bends : list (Q * Q)) (q : Q * Q) (d : Q).

Definition meaning (P : region) (c : claim) : Prop :=
  match c with
  | Faces entries => faces P entries
  | Sublevel level pieces => sublevel P (Q2R level) pieces
  | EveryPairInterior => every_pair_interior P
  | Periphery pieces => periphery P pieces
  | Centers pieces => centers P pieces
  | Radius r => radius P (Q2R r)
  | Diameter d => diameter P (Q2R d)
  | Eccentricity p d => eccentricity P (real p) (Q2R d)
  | Distance p q d => distance P (real p) (real q) (Q2R d)
  | Path p bends q d => path P (real p) (map real bends) (real q) (Q2R d)
  end.
Fixpoint conjunction (P : region) (claims : list claim) : Prop :=
  match claims with [] => True | [c] => meaning P c | c :: rest => meaning P c /\ conjunction P rest end.

(** Hints. Trapezoids, sources, cells, laps, pieces and parts are numbered from 1. *)

(* A trapezoid by the numbers of four edges: two that start at the heights of its sides, and its two walls. *)
Inductive outline := Outline (bottom top left right : positive).
Inductive radius_cover :=
| Half (source : positive) (other : spot)
(* `finer` can give the fence trapezoids of its own. *)
| Fence (finer : option (list outline)) (pickets : list picket)
| Envelope (cells : list cell) (laps : list lap) (entries : list (entry facet_rule)).
Inductive center_hints :=
| BySieve (runs : list carving) (cover : list pair_step) (cells : list cell) (entries : list (entry sifting))
| ByTiling (proof : carvings).
Record hints := Hints {
  outlines : list outline;
  sources : list spot;
  diameter_cover : list pair_step;
  radius_floor : option radius_cover;
  center_proof : option center_hints;
  tiling_proof : option tiling_hints;
  face_proof : option carvings;
  sublevel_proof : option carvings;
  periphery_proof : option carvings;
  interior_proof : option clearance }.

(* Short forms for the numbers in hints. *)
Definition ratio (numerator : Z) (denominator : positive) : num := of_Q (numerator # denominator).
Definition xy (x y : num) : spot := (x, y).

Definition trapezoids_of (rings : list (list (Q * Q))) (outlines : list outline) : list trapezoid :=
  let start_and_wall '(a, b) := let a := spot_of a in (snd a, wall_of a (spot_of b)) in
  let known := table_of (numbered (map start_and_wall (flat_map edges rings))) in
  let edge i := match Table.find i known with Some e => e | None => (zero, Wall zero zero) end in
  let height i := fst (edge i) in let wall i := snd (edge i) in
  map (fun '(Outline bottom top u w) => Trapezoid (height bottom) (height top) (wall u) (wall w)) outlines.

Definition map_numbered (first : distance_map) (others : list distance_map) : positive -> distance_map :=
  let by_number := table_of (numbered (first :: others)) in
  fun i => match Table.find i by_number with Some m => m | None => first end.

Lemma map_numbered_in first others i : In (map_numbered first others i) (first :: others).
Proof.
  unfold map_numbered. destruct (Table.find i _) eqn:Hfound; [|now left]. now apply found_in, numbered_in in Hfound.
Qed.

(** One claim *)

Section Claims.
Variables (rings : list (list (Q * Q))) (h : hints) (A : atlas) (maps : list distance_map).
Variables (source : positive -> distance_map) (tiled : option tiling).
Definition with_map_from (p : Q * Q) (test : distance_map -> bool) :=
  let v := spot_of p in some (fun m => same_spot (origin m) v &&& test m) maps.

Definition radius_at_least (r : num) (cover : radius_cover) :=
  match cover with
  | Half i other => match distance_to A (source i) other with Some d => (r + r <=? d)%num | None => false end
  | Fence None pickets => circuit A r pickets
  | Fence (Some finer) pickets =>
      match survey rings (trapezoids_of rings finer) with Some B => circuit B r pickets | None => false end
  | Envelope cells laps entries => envelope A source r cells laps entries
  end.

Definition are_sieved (r : num) (pieces : list polygon) runs cover cells entries :=
  match parts_of A pieces runs with
  | Some parts => closes source r zero cover [Between parts (whole_pieces A)] &&& sieve A source r cells pieces entries
  | None => false
  end.

Definition with_tiling (proof : option carvings) (test : tiling -> carvings -> bool) :=
  match tiled, proof with Some t, Some proof => test t proof | _, _ => false end.

(* A claim may lean on the next one, as the diameter does on the distance of its pair. *)
Definition passes (c : claim) (next : option claim) : bool :=
  match c, next with
  | Path p bends q d, _ => is_path A (spot_of p) (map spot_of bends) (spot_of q) (of_Q d)
  | Distance p q d, _ =>
      with_map_from p (fun m => match distance_to A m (spot_of q) with Some e => e =? of_Q d | None => false end)
  | Eccentricity p d, Some (Distance p' _ d') =>
      same_spot (spot_of p) (spot_of p') &&& (of_Q d =? of_Q d') &&&
      with_map_from p (fun m => tallest (pivot_height m) (of_Q d) (whole_pieces A) <=? of_Q d)
  | Diameter d, Some (Distance _ _ d') =>
      (of_Q d =? of_Q d') &&& closes source (of_Q d) zero (diameter_cover h) [Among (whole_pieces A)]
  | Radius r, Some (Eccentricity _ r') =>
      (of_Q r =? of_Q r') &&& match radius_floor h with Some cover => radius_at_least (of_Q r) cover | None => false end
  | Centers pieces, Some (Radius r) =>
      match center_proof h with
      | Some (BySieve runs cover cells entries) => are_sieved (of_Q r) (polygons pieces) runs cover cells entries
      | Some (ByTiling proof) => with_tiling (Some proof) (fun t proof => are_the_sublevel t proof (of_Q r) pieces)
      | None => false
      end
  | Faces entries, _ => with_tiling (face_proof h) (fun t proof => are_the_faces t proof entries)
  | Sublevel level pieces, _ =>
      with_tiling (sublevel_proof h) (fun t proof => are_the_sublevel t proof (of_Q level) pieces)
  | Periphery pieces, Some (Diameter d) =>
      with_tiling (periphery_proof h) (fun t proof => are_the_periphery t proof (of_Q d) pieces)
  | EveryPairInterior, Some (Periphery pieces) =>
      match interior_proof h with Some proof => are_interior A pieces proof | None => false end
  | _, _ => false
  end.

Let P := domain rings.
Hypothesis charted : charts P A.
Hypothesis maps_exact : forall m, In m maps -> exact P A m.
Hypothesis sources_exact : forall i, exact P A (source i).
Hypothesis described : forall t, tiled = Some t -> describes P t.

Lemma not_empty : exists p, P p.
Proof. eexists. exact (origin_in_domain charted (sources_exact 1)). Qed.

Lemma with_map_from_sound p test :
  with_map_from p test = true -> exists m, exact P A m /\ pt (origin m) = real p /\ test m = true.
Proof.
  intros (m & Hm & [Horigin%same_spot_true Htest]%and_true)%some_true. rewrite pt_spot_of in Horigin. eauto.
Qed.

Lemma radius_at_least_sound r cover q d : radius_at_least r cover = true -> P q -> reaches P q d -> r <= d.
Proof.
  intros Htest Hq Hreaches.
  destruct cover as [i other | [finer|] pickets | cells laps entries]; cbn [radius_at_least] in Htest.
  - destruct (distance_to _ _ _) as [far|] eqn:Hfar; [|easy]. reals in Htest.
    apply (distance_to_sound charted (sources_exact i)) in Hfar as [Hwithin Hleast]. enough (far <= d + d) by lra.
    apply Hleast, (within_joined _ _ q); [apply within_reversed|]; apply Hreaches;
      [exact (within_start _ _ _ _ Hwithin) | exact (within_end _ _ _ _ Hwithin)].
  - destruct (survey _ _) as [B|] eqn:HB; [|easy].
    exact (circuit_sound _ _ _ _ _ _ (survey_charts _ _ _ HB) Htest Hreaches).
  - exact (circuit_sound _ _ _ _ _ _ charted Htest Hreaches).
  - exact (envelope_sound _ _ _ _ charted sources_exact _ _ _ _ Htest Hq Hreaches).
Qed.

Lemma are_sieved_sound (r : num) pieces runs cover cells entries q :
  are_sieved r pieces runs cover cells entries = true ->
  P q /\ reaches P q r <-> exists F, In F pieces /\ spans F q.
Proof.
  unfold are_sieved. destruct (parts_of _ _ _) as [parts|] eqn:Hparts; [|easy]. intros [Hcover Hsieve]%and_true.
  split.
  - intros [Hq Hreaches]. exact (sieve_sound _ _ _ _ charted sources_exact _ _ _ Hsieve Hq Hreaches).
  - intros (F & HF & Hq). pose proof (parts_cover _ _ _ _ _ _ Hparts HF Hq) as Hcovered. split.
    + destruct Hcovered as (X & _ & [Hhas _] & _). exact (has_in_domain charted _ _ Hhas).
    + rewrite <- (Rplus_0_r r). exact (closes_reaches _ _ _ charted sources_exact _ _ _ _ Hcover Hcovered).
Qed.

Lemma with_tiling_sound proof test : with_tiling proof test = true -> exists t c, describes P t /\ test t c = true.
Proof. unfold with_tiling. destruct tiled, proof; try easy. eauto. Qed.

Lemma path_passes p bends q d next : passes (Path p bends q d) next = true -> meaning P (Path p bends q d).
Proof. intros Hpath%(is_path_sound charted). reals in Hpath. now rewrite spots_are_real in Hpath. Qed.

Lemma distance_passes p q d next : passes (Distance p q d) next = true -> meaning P (Distance p q d).
Proof.
  intros (m & Hm & Horigin & Htest)%with_map_from_sound. destruct (distance_to _ _ _) as [e|] eqn:He; [|easy].
  reals in Htest. cbn. rewrite <- Horigin, <- Htest, <- pt_spot_of. now apply (distance_to_sound charted Hm).
Qed.

Lemma eccentricity_passes p d next :
  passes (Eccentricity p d) (Some next) = true -> meaning P next -> meaning P (Eccentricity p d).
Proof.
  destruct next as [| | | | | | | | p' q d' |]; try easy.
  intros [[Hpoint Hsame]%and_true Hmap]%and_true [Hwithin Hleast].
  apply same_spot_true in Hpoint. reals in Hpoint. reals in Hsame.
  apply with_map_from_sound in Hmap as (m & Hm & Horigin & Htallest%leb_le). split.
  - rewrite <- Horigin, <- val_of_Q. now apply (pivot_reaches (A := A)).
  - rewrite Hsame, Hpoint. intros e Hreaches. apply Hleast, Hreaches. exact (within_end _ _ _ _ Hwithin).
Qed.

Lemma diameter_passes d next : passes (Diameter d) (Some next) = true -> meaning P next -> meaning P (Diameter d).
Proof.
  destruct next as [| | | | | | | | p q d' |]; try easy. intros [Hsame Hcover]%and_true [Hwithin Hleast].
  apply (closes_sound _ _ _ charted sources_exact), Forall_inv in Hcover. reals in Hsame. split.
  - intros x Hx y Hy. replace (Q2R d) with (of_Q d + 0 + 0) by (reals; lra).
    apply Hcover; now apply (whole_pieces_cover P).
  - rewrite Hsame. intros e Hall. apply Hleast, Hall;
      [exact (within_start _ _ _ _ Hwithin) | exact (within_end _ _ _ _ Hwithin)].
Qed.

Lemma radius_passes r next : passes (Radius r) (Some next) = true -> meaning P next -> meaning P (Radius r).
Proof.
  destruct next as [| | | | | | | p r' | |]; try easy. intros [Hsame Hfloor]%and_true Hcenter.
  destruct (radius_floor h) as [cover|]; [|easy]. reals in Hsame. cbn in Hcenter. rewrite <- Hsame in Hcenter. split.
  - exists (real p). split; [exact (eccentricity_in_region _ _ _ not_empty Hcenter) | apply Hcenter].
  - intros d (q & Hq & Hreaches). rewrite <- val_of_Q. now apply (radius_at_least_sound _ cover q).
Qed.

Lemma centers_pass pieces next :
  passes (Centers pieces) (Some next) = true -> meaning P next -> meaning P (Centers pieces).
Proof.
  destruct next as [| | | | | r | | | |]; try easy. cbn [passes meaning]. rewrite <- val_of_Q.
  destruct (center_proof h) as [[runs cover cells entries | proof]|]; [..|easy].
  - intros Htest Hradius q. rewrite (center_iff _ _ _ Hradius), in_union. exact (are_sieved_sound _ _ _ _ _ _ _ Htest).
  - intros (t & c & Ht & Htest)%with_tiling_sound Hradius.
    apply (centers_as_sublevel _ _ _ Hradius). exact (sublevel_sound _ _ Ht _ _ not_empty Htest).
Qed.

Lemma faces_pass entries next : passes (Faces entries) next = true -> meaning P (Faces entries).
Proof. intros (t & c & Ht & Htest)%with_tiling_sound. exact (faces_sound _ _ Ht _ Htest). Qed.

Lemma sublevel_passes level pieces next :
  passes (Sublevel level pieces) next = true -> meaning P (Sublevel level pieces).
Proof.
  intros (t & c & Ht & Htest)%with_tiling_sound. cbn [meaning]. rewrite <- val_of_Q.
  exact (sublevel_sound _ _ Ht _ _ not_empty Htest).
Qed.

Lemma periphery_passes pieces next :
  passes (Periphery pieces) (Some next) = true -> meaning P next -> meaning P (Periphery pieces).
Proof.
  destruct next as [| | | | | | d | | |]; try easy. cbn [passes meaning]. rewrite <- val_of_Q.
  intros (t & c & Ht & Htest)%with_tiling_sound Hdiameter. exact (periphery_sound _ _ Ht _ _ not_empty Hdiameter Htest).
Qed.

Lemma interior_passes next :
  passes EveryPairInterior (Some next) = true -> meaning P next -> meaning P EveryPairInterior.
Proof.
  destruct next as [| | | pieces | | | | | |]; try easy. cbn [passes meaning].
  destruct (interior_proof h) as [proof|]; [|easy].
  intros Htest (D & HD & Hends) p q D' <-%(least_unique _ _ _ HD) Hpair.
  split; apply (are_interior_sound _ _ _ _ _ charted Htest), (proj2 (Hends _)); eauto using distance_reversed.
Qed.

Theorem passes_sound c rest : passes c (hd_error rest) = true -> Forall (meaning P) rest -> meaning P c.
Proof.
  intros Hpasses Hrest. destruct c.
  1: now apply faces_pass in Hpasses.
  1: now apply sublevel_passes in Hpasses.
  7: now apply distance_passes in Hpasses.
  7: now apply path_passes in Hpasses.
  all: destruct Hrest as [|next ? Hnext _]; [easy|].
  - now apply (interior_passes next).
  - now apply (periphery_passes _ next).
  - now apply (centers_pass _ next).
  - now apply (radius_passes _ next).
  - now apply (diameter_passes _ next).
  - now apply (eccentricity_passes _ _ next).
Qed.

(** All claims *)

Inductive verdict := Accepted | TrapezoidsRefused | SourceRefused | TilingRefused | ClaimRefused (number : positive).

Fixpoint judge (number : positive) (claims : list claim) : verdict :=
  match claims with
  | [] => Accepted
  | c :: rest => if passes c (hd_error rest) then judge (Pos.succ number) rest else ClaimRefused number
  end.

Lemma judge_sound claims : forall number, judge number claims = Accepted -> Forall (meaning P) claims.
Proof.
  induction claims as [|c rest IH]; intro number; [constructor|]. cbn [judge].
  destruct (passes _ _) eqn:Hpasses; [|easy]. intros Hrest%IH. eauto using passes_sound.
Qed.
End Claims.

Definition check (rings : list (list (Q * Q))) (claims : list claim) (h : hints) : verdict :=
  match survey rings (trapezoids_of rings (outlines h)) with
  | None => TrapezoidsRefused
  | Some A =>
      match maps_from A (sources h) with
      | Some (first :: others) =>
          let source := map_numbered first others in
          let judge_with tiled := judge rings h A (first :: others) source tiled 1 claims in
          match option_map (tiling_by A source) (tiling_proof h) with
          | None => judge_with None
          | Some (Some t) => judge_with (Some t)
          | Some None => TilingRefused
          end
      | _ => SourceRefused
      end
  end.

Theorem accepted_claims_hold rings claims h : check rings claims h = Accepted -> conjunction (domain rings) claims.
Proof.
  unfold check. destruct (survey _ _) as [A|] eqn:charted; [|easy]. apply survey_charts in charted.
  destruct (maps_from _ _) as [[|first others]|] eqn:Hmaps; try easy.
  pose proof (maps_from_exact charted _ _ Hmaps) as Hexact.
  pose proof (fun i => Hexact _ (map_numbered_in first others i)) as Hsources. cbv zeta. intro Haccepted.
  assert (Hall : Forall (meaning (domain rings)) claims).
  { destruct (tiling_proof h) as [proof|]; cbn [option_map] in Haccepted.
    - destruct (tiling_by _ _ proof) as [t|] eqn:Ht; [|easy]. apply (tiling_describes _ _ charted Hsources) in Ht.
      refine (judge_sound _ _ _ _ _ _ charted Hexact Hsources _ _ _ Haccepted). now intros ? [= <-].
    - now refine (judge_sound _ _ _ _ _ _ charted Hexact Hsources _ _ _ Haccepted). }
  clear Haccepted. induction Hall as [|c [|next rest] Hc _ IH]; [easy | exact Hc | now split].
Qed.

(** The tactic. Like the hints it needs no trust: the kernel checks what it builds. *)

Ltac claim_of statement :=
  lazymatch statement with
  | faces _ ?entries => constr:(Faces entries)
  | sublevel _ (Q2R ?level) ?pieces => constr:(Sublevel level pieces)
  | every_pair_interior _ => constr:(EveryPairInterior)
  | periphery _ ?pieces => constr:(Periphery pieces)
  | centers _ ?pieces => constr:(Centers pieces)
  | radius _ (Q2R ?r) => constr:(Radius r)
  | diameter _ (Q2R ?d) => constr:(Diameter d)
  | eccentricity _ (real ?p) (Q2R ?d) => constr:(Eccentricity p d)
  | distance _ (real ?p) (real ?q) (Q2R ?d) => constr:(Distance p q d)
  | path _ (real ?p) (map real ?bends) (real ?q) (Q2R ?d) => constr:(Path p bends q d)
  end.
Ltac claims_of statement :=
  lazymatch statement with
  | ?first /\ ?rest => let c := claim_of first in let others := claims_of rest in constr:(c :: others)
  | _ => let c := claim_of statement in constr:([c])
  end.

(* `name` is a constant that is defined as a conjunction of claims. *)
Ltac claims_named name := let statement := eval cbv delta [name] in name in claims_of statement.
Ltac verdict_on name rings h := let claims := claims_named name in eval vm_compute in (check rings claims h).

(* The kernel runs `check` once. Only after a refusal is it run again, to name the part that failed. *)
Ltac by_checking rings h :=
  lazymatch goal with |- ?name =>
    let claims := claims_named name in
    refine (accepted_claims_hold rings claims h _);
    first [ abstract vm_cast_no_check (eq_refl Accepted)
          | let verdict := verdict_on name rings h in fail 1 "the verdict is" verdict ]
  end.
