(* The checker as a whole. Proves `accepted_claims_hold`: whatever the hints are, claims that `check` accepts are
   true of the domain. The tactic `by_checking` applies this to a goal in the terms of Statement.v. *)
From ExactL1 Require Export Follow Pairs Facets.

(** Claims *)

Inductive claim :=
| Centers (pieces : list (list (Q * Q)))
| Radius (r : Q)
| Diameter (d : Q)
| Eccentricity (p : Q * Q) (d : Q)
| Distance (p q : Q * Q) (d : Q)
| Path (p : Q * Q) (bends : list (Q * Q)) (q : Q * Q) (d : Q).

Definition meaning (P : region) (c : claim) : Prop :=
  match c with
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
Record center_hints := CenterHints {
  part_runs : list (list (run_step positive));
  part_cover : list pair_step;
  sieve_cells : list cell;
  sieve_entries : list (entry sifting) }.
Record hints := Hints {
  outlines : list outline;
  sources : list spot;
  diameter_cover : list pair_step;
  radius_floor : option radius_cover;
  center_proof : option center_hints }.

(* Short forms for the numbers in hints. *)
Definition ratio (numerator : Z) (denominator : positive) : num := of_Q (numerator # denominator).
Definition xy (x y : num) : spot := (x, y).

Definition trapezoids_of (rings : list (list (Q * Q))) (outlines : list outline) : list trapezoid :=
  let start_and_wall '(a, b) := let a := spot_of a in (snd a, wall_of a (spot_of b)) in
  let known := table_of (numbered (map start_and_wall (flat_map edges rings))) in
  let edge i := match Table.find i known with Some e => e | None => (zero, Wall zero zero) end in
  let height i := fst (edge i) in let wall i := snd (edge i) in
  map (fun '(Outline bottom top u w) => Trapezoid (height bottom) (height top) (wall u) (wall w)) outlines.

(** One claim *)

Section Claims.
Variables (rings : list (list (Q * Q))) (h : hints) (A : atlas) (first : distance_map) (others : list distance_map).
Let by_number := table_of (numbered (first :: others)).
Definition source : positive -> distance_map :=
  fun i => match Table.find i by_number with Some m => m | None => first end.
Definition with_map_from (p : Q * Q) (test : distance_map -> bool) :=
  let v := spot_of p in some (fun m => same_spot (origin m) v &&& test m) (first :: others).

Definition radius_at_least (r : num) (cover : radius_cover) :=
  match cover with
  | Half i other => match distance_to A (source i) other with Some d => (r + r <=? d)%num | None => false end
  | Fence None pickets => circuit A r pickets
  | Fence (Some finer) pickets =>
      match survey rings (trapezoids_of rings finer) with Some B => circuit B r pickets | None => false end
  | Envelope cells laps entries => envelope A source r cells laps entries
  end.

Definition are_the_centers (r : num) (pieces : list polygon) (proof : center_hints) :=
  match parts_of A pieces (part_runs proof) with
  | Some parts =>
      closes source r (part_cover proof) [Between parts (whole_pieces A)] &&&
      sieve A source r (sieve_cells proof) pieces (sieve_entries proof)
  | None => false
  end.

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
      (of_Q d =? of_Q d') &&& closes source (of_Q d) (diameter_cover h) [Among (whole_pieces A)]
  | Radius r, Some (Eccentricity _ r') =>
      (of_Q r =? of_Q r') &&& match radius_floor h with Some cover => radius_at_least (of_Q r) cover | None => false end
  | Centers pieces, Some (Radius r) =>
      match center_proof h with
      | Some proof => are_the_centers (of_Q r) (map (map spot_of) pieces) proof
      | None => false
      end
  | _, _ => false
  end.

Let P := domain rings.
Hypothesis charted : charts P A.
Hypothesis maps_exact : forall m, In m (first :: others) -> exact P A m.

Lemma sources_exact i : exact P A (source i).
Proof.
  apply maps_exact. unfold source. destruct (Table.find i by_number) eqn:Hfound; [|now left].
  now apply found_in, numbered_in in Hfound.
Qed.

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

Lemma are_the_centers_sound (r : num) pieces proof q : are_the_centers r pieces proof = true ->
  P q /\ reaches P q r <-> exists F, In F pieces /\ spans F q.
Proof.
  unfold are_the_centers. destruct (parts_of _ _ _) as [parts|] eqn:Hparts; [|easy]. intros [Hcover Hsieve]%and_true.
  split.
  - intros [Hq Hreaches]. exact (sieve_sound _ _ _ _ charted sources_exact _ _ _ Hsieve Hq Hreaches).
  - intros (F & HF & Hq). pose proof (parts_cover _ _ _ _ _ _ Hparts HF Hq) as Hcovered. split.
    + destruct Hcovered as (X & _ & Hhas & _). exact (has_in_domain charted _ _ Hhas).
    + apply (closes_sound _ _ charted sources_exact), Forall_inv in Hcover. intros p Hp.
      apply Hcover; [easy | now apply (whole_pieces_cover P)].
Qed.

Lemma spots_are_real l : map pt (map spot_of l) = map real l.
Proof. rewrite map_map. apply map_ext, pt_spot_of. Qed.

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
  destruct next as [| | | | p' q d' |]; try easy. intros [[Hpoint Hsame]%and_true Hmap]%and_true [Hwithin Hleast].
  apply same_spot_true in Hpoint. reals in Hpoint. reals in Hsame.
  apply with_map_from_sound in Hmap as (m & Hm & Horigin & Htallest%leb_le). split.
  - rewrite <- Horigin, <- val_of_Q. now apply (pivot_reaches (A := A)).
  - rewrite Hsame, Hpoint. intros e Hreaches. apply Hleast, Hreaches. exact (within_end _ _ _ _ Hwithin).
Qed.

Lemma diameter_passes d next : passes (Diameter d) (Some next) = true -> meaning P next -> meaning P (Diameter d).
Proof.
  destruct next as [| | | | p q d' |]; try easy. intros [Hsame Hcover]%and_true [Hwithin Hleast].
  apply (closes_sound _ _ charted sources_exact), Forall_inv in Hcover. reals in Hsame. split.
  - intros x Hx y Hy. rewrite <- val_of_Q. apply Hcover; now apply (whole_pieces_cover P).
  - rewrite Hsame. intros e Hall. apply Hleast, Hall;
      [exact (within_start _ _ _ _ Hwithin) | exact (within_end _ _ _ _ Hwithin)].
Qed.

Lemma radius_passes r next : passes (Radius r) (Some next) = true -> meaning P next -> meaning P (Radius r).
Proof.
  destruct next as [| | | p r' | |]; try easy. intros [Hsame Hfloor]%and_true Hcenter.
  destruct (radius_floor h) as [cover|]; [|easy]. reals in Hsame. cbn in Hcenter. rewrite <- Hsame in Hcenter. split.
  - exists (real p). split; [exact (eccentricity_in_region _ _ _ not_empty Hcenter) | apply Hcenter].
  - intros d (q & Hq & Hreaches). rewrite <- val_of_Q. now apply (radius_at_least_sound _ cover q).
Qed.

Lemma centers_pass pieces next :
  passes (Centers pieces) (Some next) = true -> meaning P next -> meaning P (Centers pieces).
Proof.
  destruct next as [| r | | | |]; try easy. cbn. destruct (center_proof h) as [proof|]; [|easy].
  intros Htest Hradius q. rewrite (center_iff _ _ _ Hradius), <- val_of_Q, (are_the_centers_sound _ _ _ _ Htest).
  unfold spans. split.
  - intros (F & (piece & <- & Hpiece)%in_map_iff & Hq). rewrite spots_are_real in Hq. eauto.
  - intros (piece & Hpiece & Hq). exists (map spot_of piece). rewrite spots_are_real. auto using in_map.
Qed.

Theorem passes_sound c rest : passes c (hd_error rest) = true -> Forall (meaning P) rest -> meaning P c.
Proof.
  intros Hpasses Hrest. destruct c; try (now apply path_passes in Hpasses); try now apply distance_passes in Hpasses.
  all: destruct Hrest as [|next ? Hnext _]; [easy|].
  - now apply (centers_pass _ next).
  - now apply (radius_passes _ next).
  - now apply (diameter_passes _ next).
  - now apply (eccentricity_passes _ _ next).
Qed.

(** All claims *)

Inductive verdict := Accepted | TrapezoidsRefused | SourceRefused | ClaimRefused (number : positive).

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
      | Some (first :: others) => judge rings h A first others 1 claims
      | _ => SourceRefused
      end
  end.

Theorem accepted_claims_hold rings claims h : check rings claims h = Accepted -> conjunction (domain rings) claims.
Proof.
  unfold check. destruct (survey _ _) as [A|] eqn:charted; [|easy]. apply survey_charts in charted.
  destruct (maps_from _ _) as [[|first others]|] eqn:Hmaps; try easy.
  intros Hall%(judge_sound _ _ _ _ _ charted (maps_from_exact charted _ _ Hmaps)).
  induction Hall as [|c [|next rest] Hc _ IH]; [easy | exact Hc | now split].
Qed.

(** The tactic. Like the hints it needs no trust: the kernel checks what it builds. *)

Ltac claim_of statement :=
  lazymatch statement with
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
