(* An atlas has the numbered trapezoids of a domain, and the level segments, called links, in which they touch.
   `survey` tests given trapezoids and finds the links. Proves `charts`, which is all that the later files know
   about the domain. *)
From ExactL1 Require Export Fill Boxes.

Record segment := Segment { level : num; from_x : num; to_x : num }.
Definition on (s : segment) : region := fun p => snd p = level s /\ from_x s <= fst p <= to_x s.
Record link := Link { target : positive; contact : segment }.
Record atlas := Atlas { tiles : list tile; trapezoids : table trapezoid; links : table (list link) }.

(* The trapezoid with the number i holds p. *)
Definition has (A : atlas) (i : positive) : region :=
  fun p => exists T, Table.find i (trapezoids A) = Some T /\ holds T p.
Definition has_spot (A : atlas) (i : positive) (v : spot) :=
  match Table.find i (trapezoids A) with Some T => holds_spot T v | None => false end.

Record charts (P : region) (A : atlas) : Prop := {
  tiles_listed : forall i T, Table.find i (trapezoids A) = Some T <-> In (i, T) (tiles A);
  is_union : forall p, P p <-> exists i, has A i p;
  touching_are_linked : forall i j p, has A i p -> has A j p ->
    i = j \/ exists k, In k (row (links A) i) /\ target k = j /\ on (contact k) p;
  links_are_shared : forall i k, In k (row (links A) i) ->
    from_x (contact k) <= to_x (contact k) /\ forall p, on (contact k) p -> has A i p /\ has A (target k) p }.

(** Two trapezoids *)

Definition common_bottom (T U : trapezoid) := larger (bottom T) (bottom U).
Definition common_top (T U : trapezoid) := smaller (top T) (top U).
(* They have no heights in common but one, or one of them is to the left of the other. *)
Definition separate (T U : trapezoid) :=
  let lo := common_bottom T U in let hi := common_top T U in
  (hi <=? lo) ||| left_of (right_wall T) (left_wall U) lo hi ||| left_of (right_wall U) (left_wall T) lo hi.

Lemma separate_touch_at_sides T U p : separate T U = true -> holds T p -> holds U p ->
  snd p = common_bottom T U \/ snd p = common_top T U.
Proof.
  unfold separate, holds, common_bottom, common_top. intros Hseparate HT HU. reals in Hseparate.
  destruct Hseparate as [[H | H] | H]; [|apply (left_of_sound _ _ _ _ (snd p)) in H ..];
    autorewrite with reals in *; by_cases.
Qed.

Lemma separate_disjoint T U p : separate T U = true -> half_open T p -> half_open U p -> False.
Proof.
  unfold separate, half_open, common_bottom, common_top. intros Hseparate HT HU. reals in Hseparate.
  destruct Hseparate as [[H | H] | H]; [|apply (left_of_sound _ _ _ _ (snd p)) in H ..];
    autorewrite with reals in *; by_cases.
Qed.

Definition contact_at (T U : trapezoid) (y : num) : list segment :=
  let x0 := larger (x_at_num (left_wall T) y) (x_at_num (left_wall U) y) in
  let x1 := smaller (x_at_num (right_wall T) y) (x_at_num (right_wall U) y) in
  if x0 <=? x1 then [Segment y (reduce x0) (reduce x1)] else [].
Definition contacts (T U : trapezoid) : list segment :=
  let lo := common_bottom T U in let hi := common_top T U in
  flat_map (contact_at T U) (if hi <? lo then [] else if hi <=? lo then [lo] else [lo; hi]).

Lemma contacts_complete T U p :
  separate T U = true -> holds T p -> holds U p -> exists s, In s (contacts T U) /\ on s p.
Proof.
  intros Hseparate HT HU. pose proof (separate_touch_at_sides _ _ _ Hseparate HT HU) as Hside.
  assert (Hheights : common_bottom T U <= snd p <= common_top T U).
  { clear Hside. unfold holds, common_bottom, common_top in *. reals. by_cases. }
  unfold contacts. set (heights := if _ <? _ then _ else _).
  assert (Hy : exists y : num, In y heights /\ snd p = y).
  { unfold heights, ltb. destruct (leb_spec (common_bottom T U) (common_top T U)); [|lra].
    destruct (leb_spec (common_top T U) (common_bottom T U)), Hside; cbn; eauto.
    exists (common_bottom T U). split; [auto | lra]. }
  destruct Hy as (y & Hy & Ey). clear Hside Hheights. unfold holds in HT, HU. rewrite Ey in HT, HU.
  eexists. rewrite in_flat_map. split; [exists y; split; [easy|]|].
  - unfold contact_at. rewrite (proj2 (leb_le _ _)); [now left | reals; by_cases].
  - unfold on. cbn. reals. by_cases.
Qed.

Lemma contacts_shared T U s : In s (contacts T U) -> from_x s <= to_x s /\ forall p, on s p -> holds T p /\ holds U p.
Proof.
  intros (y & Hy & Hs)%in_flat_map.
  assert (Hheights : common_bottom T U <= y <= common_top T U).
  { revert Hy. unfold ltb. destruct (leb_spec (common_bottom T U) (common_top T U)); [|easy].
    destruct (_ <=? _); cbn; intuition (subst; lra). }
  unfold common_bottom, common_top in Hheights. reals in Hheights.
  unfold contact_at in Hs. destruct (_ <=? _) eqn:Hmeet in Hs; [|easy]. reals in Hmeet. destruct Hs as [<- | []].
  unfold on, holds. cbn. reals. split; [easy|]. intros p [-> Hx]. by_cases.
Qed.

(** All trapezoids *)

(* The other trapezoids whose boxes meet that of T. *)
Definition neighbours (known : table trapezoid) (forest : list tree) (i : positive) (T : trapezoid) : list tile :=
  flat_map (fun '(j, _) => match Pos.eqb i j, Table.find j known with false, Some U => [(j, U)] | _, _ => [] end)
    (flat_map (search (box_of T)) forest).
Definition links_to (T : trapezoid) (others : list tile) : list link :=
  flat_map (fun '(j, U) => map (Link j) (contacts T U)) others.

Definition survey (rings : list (list (Q * Q))) (given : list trapezoid) : option atlas :=
  let tiles := numbered given in let known := table_of tiles in
  let others := Table.mapi (neighbours known (forest_of tiles)) known in
  if fills rings tiles &&& all (fun '(i, T) => proper T &&& all (fun '(_, U) => separate T U) (row others i)) tiles
  then Some (Atlas tiles known (Table.mapi (fun i T => links_to T (row others i)) known))
  else None.

Lemma neighbours_known known forest i T j U : In (j, U) (neighbours known forest i T) -> Table.find j known = Some U.
Proof.
  intros ([j' ?] & _ & Hin)%in_flat_map. destruct (Pos.eqb i j'); [easy|].
  destruct (Table.find j' known) eqn:Hfound; [|easy]. now destruct Hin as [[= <- <-] | []].
Qed.

Lemma neighbours_complete tiles i T j U p : Table.find j (table_of tiles) = Some U -> holds T p -> holds U p ->
  i = j \/ In (j, U) (neighbours (table_of tiles) (forest_of tiles) i T).
Proof.
  intros Hj HT HU. destruct (Pos.eqb i j) eqn:Hsame; [left; now apply Pos.eqb_eq | right].
  apply in_flat_map. exists (j, U). rewrite Hsame, Hj. split; [|now left].
  apply (search_complete _ _ _ p); auto using found_in, box_of_holds.
Qed.

Theorem survey_charts rings given A : survey rings given = Some A -> charts (domain rings) A.
Proof.
  unfold survey. set (tiles := numbered given). set (known := table_of tiles). set (others := Table.mapi _ known).
  destruct (fills _ _) eqn:Hfills; [|easy]. destruct (all _ _) eqn:Htests; [|easy]. intros [= <-].
  assert (Hlisted : forall i T, Table.find i known = Some T <-> In (i, T) tiles)
    by (split; [apply found_in | apply numbered_found]).
  assert (Hothers : forall i T, Table.find i known = Some T -> row others i = neighbours known (forest_of tiles) i T).
  { intros i T Hi. unfold row, others. now rewrite Table.gmapi, Hi. }
  assert (Htouching : forall i T j U p, Table.find i known = Some T -> Table.find j known = Some U ->
    holds T p -> holds U p -> i = j \/ In (j, U) (row others i) /\ separate T U = true).
  { intros i T j U p Hi Hj HT HU. destruct (neighbours_complete tiles i T j U p) as [|Hin]; auto. right.
    fold known in Hin. rewrite <- Hothers in Hin by easy.
    apply Hlisted, (all_in Htests), and_true in Hi as [_ Hseparate]. now apply (all_in Hseparate) in Hin as ?. }
  split; unfold has; cbn [Atlas.tiles trapezoids links]; [easy | ..].
  - intro p. rewrite (domain_is_union rings tiles Hfills (numbered_distinct _ _)).
    + split; [intros ([i T] & Hi%Hlisted & Hp) | intros (i & T & Hi%Hlisted & Hp)]; eauto.
    + now intros [i T] [Hproper _]%(all_in Htests)%and_true.
    + intros [i T] [j U] q Hi%Hlisted Hj%Hlisted HT HU.
      destruct (Htouching i T j U q) as [<- | [_ Hseparate]]; auto using half_open_holds; [congruence|].
      destruct (separate_disjoint T U q); auto.
  - intros i j p (T & Hi & HT) (U & Hj & HU). destruct (Htouching i T j U p) as [|[Hin Hseparate]]; auto. right.
    destruct (contacts_complete T U p) as (s & Hs & Hon); auto. exists (Link j s). split; [|easy].
    unfold row at 1. rewrite Table.gmapi, Hi. apply in_flat_map. exists (j, U). auto using in_map.
  - intros i k. unfold row at 1. rewrite Table.gmapi. destruct (Table.find i known) as [T|] eqn:Hi; [|easy].
    intros ([j U] & Hj & (s & <- & [Hordered Hshared]%contacts_shared)%in_map_iff)%in_flat_map.
    rewrite (Hothers i T Hi) in Hj. apply neighbours_known in Hj. split; [easy|]. intros p [HT HU]%Hshared. eauto 6.
Qed.

(** What follows from `charts` *)

Lemma has_spot_sound A i v : has_spot A i v = true -> has A i (pt v).
Proof. unfold has_spot, has. destruct (Table.find _ _); [eauto using holds_spot_sound | easy]. Qed.

Lemma has_convex A i : convex (has A i).
Proof. intros p q t (T & Hi & Hp) (U & Hi' & Hq) Ht. exists T. split; [easy|]. apply holds_convex; congruence. Qed.

Lemma has_polygon A i F p : all (has_spot A i) F = true -> spans F p -> has A i p.
Proof. intro Hall. apply by_corners; [apply has_convex|]. intros v Hv. apply has_spot_sound, (all_in Hall Hv). Qed.

(* The number of a trapezoid that holds the spot. *)
Definition locate (A : atlas) (v : spot) : option positive :=
  option_map fst (find (fun a => holds_spot (snd a) v) (tiles A)).

Section Charts.
Context {P : region} {A : atlas} (charted : charts P A).

Lemma has_in_domain i p : has A i p -> P p.
Proof. intro Hp. apply (is_union _ _ charted). eauto. Qed.

Lemma in_some_tile p : P p -> exists i T, In (i, T) (tiles A) /\ has A i p /\ holds T p.
Proof.
  intros (i & Hi)%(is_union _ _ charted). pose proof Hi as (T & HT%(tiles_listed _ _ charted) & Hp). eauto.
Qed.

Lemma locate_sound v i : locate A v = Some i -> has A i (pt v).
Proof.
  unfold locate. destruct (find _ _) as [[j T]|] eqn:Hfound; [|easy]. intros [= <-].
  apply find_some in Hfound as [Hj%(tiles_listed _ _ charted) Hv%holds_spot_sound]. now exists T.
Qed.

Lemma within_trapezoid i p q : has A i p -> has A i q -> within P p q (l1 p q).
Proof. intros Hp Hq. apply within_segment. intros t Ht. now apply (has_in_domain i), has_convex. Qed.

(* What each hop inside a trapezoid keeps, each path keeps. From here on there is no topology. *)
Theorem by_hops (I : point -> R -> Prop) p q d :
  (forall i x y L, has A i x -> has A i y -> I x L -> I y (L + l1 x y)) ->
  within P p q d -> I p 0 -> ~ ~ exists L, I q L /\ L <= d.
Proof.
  intro Hhop. apply (paths_keep (fun a => holds (snd a)) (tiles A)).
  - intro. apply holds_closed.
  - intros x (i & T & HT & _ & Hx)%in_some_tile. eauto.
  - intros [i T] x y L Hi%(tiles_listed _ _ charted) Hx Hy. apply (Hhop i); now exists T.
Qed.

(* The same, where what is known depends on the trapezoid and has to be carried over the links. *)
Theorem by_hops_and_links (I : positive -> point -> R -> Prop) i j p q d :
  (forall i x y L, has A i x -> has A i y -> I i x L -> I i y (L + l1 x y)) ->
  (forall i k x L, In k (row (links A) i) -> on (contact k) x -> I i x L -> I (target k) x L) ->
  within P p q d -> has A i p -> has A j q -> I i p 0 -> ~ ~ exists L, I j q L /\ L <= d.
Proof.
  intros Hhop Hlink Hwithin Hp Hq Hstart Hnone.
  assert (Hturn : forall i j x L, has A i x -> has A j x -> I i x L -> I j x L).
  { intros a b x L Ha Hb. destruct (touching_are_linked _ _ charted a b x Ha Hb) as [<- | (k & ? & <- & ?)]; eauto. }
  apply (by_hops (fun x L => exists i, has A i x /\ I i x L) p q d); eauto.
  - intros a x y L Hx Hy (b & Hb & HI). eauto 7.
  - intros (L & (a & Ha & HI) & HL). eauto 6.
Qed.
End Charts.
