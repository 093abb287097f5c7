(* A distance map gives each trapezoid some cones. Proves that the least of them is the distance from the source
   (Lemma 2 of the specification). Coq computes each map itself, so a map costs no hint but its source. *)
From ExactL1 Require Export Dijkstra.

Record distance_map := Map { origin : spot; home : positive; found : table (list cone) }.
Definition cones (m : distance_map) (i : positive) := row (found m) i.

Definition map_from (A : atlas) (v : spot) : option distance_map :=
  match locate A v with
  | None => None
  | Some i =>
      match search_cones (row (links A)) i [Cone v zero] with
      | None => None
      | Some found =>
          if all (fun '(j, _) => negb (is_empty (row found j))) (tiles A) then Some (Map v i found) else None
      end
  end.

Fixpoint maps_from (A : atlas) (sources : list spot) : option (list distance_map) :=
  match sources with
  | [] => Some []
  | v :: rest => match map_from A v, maps_from A rest with Some m, Some ms => Some (m :: ms) | _, _ => None end
  end.

(* The distance from the source to a spot. *)
Definition distance_to (A : atlas) (m : distance_map) (v : spot) : option num :=
  match option_map (cones m) (locate A v) with
  | Some (c :: others) => Some (snd (cheapest (fun c => value_num c v) c others))
  | _ => None
  end.

Record exact (P : region) (A : atlas) (m : distance_map) : Prop := {
  origin_at_home : has A (home m) (pt (origin m));
  is_potential : potential (row (links A)) (home m) [Cone (origin m) zero] (found m);
  cones_are_paths : forall i c p, In c (cones m i) -> has A i p -> within P (pt (origin m)) p (value c p);
  cones_everywhere : forall i p, has A i p -> cones m i <> [] }.

Section Maps.
Context {P : region} {A : atlas} (charted : charts P A).

Theorem map_from_exact v m : map_from A v = Some m -> exact P A m.
Proof.
  unfold map_from. destruct (locate A v) as [i|] eqn:Hv; [|easy]. apply (locate_sound charted) in Hv.
  destruct (search_cones _ _ _) as [found|] eqn:Hsearch; [|easy]. destruct (all _ _) eqn:Hall; [|easy]. intros [= <-].
  apply (search_cones_sound _ _ _ (fun j c => forall p, has A j p -> within P (pt v) p (value c p))) in Hsearch
    as [Hpotential Hpaths].
  - split; cbn; eauto. intros j p (T & Hj%(tiles_listed _ _ charted)%(all_in Hall) & _) Hnone.
    unfold cones in Hnone. cbn in Hnone, Hj. now rewrite Hnone in Hj.
  - intros c [<- | []] p Hp. unfold value. cbn [weight apex]. rewrite val_zero, Rplus_0_l.
    now apply (within_trapezoid charted i).
  - intros j c Hc p. rewrite reduced_value. auto.
  - (* The way to the new apex lies in the old trapezoid, and the way on in the new one. *)
    intros j c k Hc Hk p Hp. destruct (links_are_shared _ _ charted j k Hk) as [Hordered Hshared].
    destruct (Hshared _ (clamp_on c _ Hordered)) as [Hold Hnew].
    apply (within_joined _ _ (pt (apex (clamp c (contact k))))); [|now apply (within_trapezoid charted (target k))].
    cbn [clamp weight]. reals. now apply Hc.
Qed.

Lemma maps_from_exact sources : forall ms, maps_from A sources = Some ms -> forall m, In m ms -> exact P A m.
Proof.
  induction sources as [|v rest IH]; cbn [maps_from]; [now intros ms [= <-]|].
  destruct (map_from A v) eqn:Hv; [|easy]. destruct (maps_from A rest); [|easy].
  intros ms [= <-] m [<- | Hm]; eauto using map_from_exact.
Qed.

Context {m : distance_map} (m_exact : exact P A m).

Lemma origin_in_domain : P (pt (origin m)).
Proof. apply (has_in_domain charted (home m)), m_exact. Qed.

Theorem no_path_below_cones j q d : has A j q -> within P (pt (origin m)) q d -> ~ ~ below (cones m j) q d.
Proof.
  intros Hq Hwithin Hnone. destruct m_exact as [Hhome [Hstart Hcrosses] _ _].
  pose proof (Hstart _ _ (below_source (origin m) (pt (origin m)))) as Hzero. rewrite l1_self in Hzero.
  apply (by_hops_and_links charted (fun i => below (cones m i)) (home m) j _ _ _) in Hwithin; eauto using below_moved.
  apply Hwithin. intros (L & Hbelow & HL). eauto using below_weaken.
Qed.

Theorem distance_to_sound v d : distance_to A m v = Some d -> distance P (pt (origin m)) (pt v) d.
Proof.
  unfold distance_to. destruct (locate A v) as [j|] eqn:Hv; [|easy]. apply (locate_sound charted) in Hv.
  cbn [option_map]. destruct (cones m j) as [|c others] eqn:Hcones; [easy|]. intros [= <-]. split.
  - destruct (cheapest_in (fun c => value_num c v) others c) as [Hbest ->]. reals.
    apply (cones_are_paths _ _ _ m_exact j); [now rewrite Hcones | easy].
  - intros L Hwithin. apply Rnot_lt_le. intro Hshort. apply (no_path_below_cones j _ _ Hv Hwithin).
    rewrite Hcones. intros (e & Hleast%(cheapest_least (fun c => value_num c v)) & HL). reals in Hleast. lra.
Qed.
End Maps.
