(* The rule `union`. Proves that listed pieces which pass it are the faces, a sublevel set or the periphery. *)
From ExactL1 Require Export Tiling.

Definition polygons (pieces : list (list (Q * Q))) : list polygon := map (map spot_of) pieces.

Lemma spots_are_real l : map pt (map spot_of l) = map real l.
Proof. rewrite map_map. apply map_ext, pt_spot_of. Qed.

Lemma in_union pieces p : union pieces p <-> exists F, In F (polygons pieces) /\ spans F p.
Proof.
  unfold spans, polygons. split.
  - intros (piece & Hpiece & Hp). exists (map spot_of piece). rewrite spots_are_real. auto using in_map.
  - intros (F & (piece & <- & Hpiece)%in_map_iff & Hp). rewrite spots_are_real in Hp. now exists piece.
Qed.

(** A carving cuts a polygon until each bit fits one of some holders, which its rule names. *)

Definition carving := list (run_step positive).
(* The carvings of the parts into the listed pieces, and those of the pieces into the exact parts. *)
Record carvings := Carvings { of_parts : list carving; of_pieces : list carving }.

Section Carving.
Context {Item Holder : Type} (outline : Item -> polygon) (fits : Item -> Holder -> polygon -> bool).

Fixpoint carved_into (holders : table Holder) (items : list Item) (runs : list carving) : bool :=
  match items with
  | [] => true
  | X :: others =>
      let passes t := match Table.find (by_rule t) holders with Some H => fits X H (facet t) | None => false end in
      match run (hd [] runs) [outline X] with Some bits => all passes bits | None => false end &&&
      carved_into holders others (tl runs)
  end.
Definition carved (holders : list Holder) := carved_into (table_of (numbered holders)).

Lemma carved_sound holders X p items : forall runs, carved holders items runs = true ->
  In X items -> spans (outline X) p -> exists H bit, In H holders /\ fits X H bit = true /\ spans bit p.
Proof.
  unfold carved. induction items as [|Y others IH]; [easy|]. cbn [carved_into].
  intros runs [Hbits Hothers]%and_true [-> | HX] Hp; [|eauto].
  destruct (run _ _) as [bits|] eqn:Hrun; [|easy]. apply (run_settles _ p _ _ _ Hrun); [|now constructor].
  intros t Ht%(all_in Hbits) Hbit. left. cbn beta in Ht. destruct (Table.find _ _) as [H|] eqn:Hfound; [|easy].
  apply found_in, numbered_in in Hfound. eauto.
Qed.
End Carving.

(* An empty polygon has no carving. *)
Definition lie_in (pieces : list (list (Q * Q))) (shapes : list polygon) :=
  carved (fun F => F) (fun _ piece => all (in_polygon piece)) (polygons pieces)
    (filter (fun F => negb (is_empty F)) shapes).

Lemma lie_in_sound pieces shapes runs F p :
  lie_in pieces shapes runs = true -> In F shapes -> spans F p -> union pieces p.
Proof.
  intros Htest HF Hp. apply in_union. eapply carved_sound with (X := F) in Htest as (G & bit & HG & Hfits & Hbit).
  - eauto using in_polygon_spans.
  - apply filter_In. destruct F; [now apply spans_nothing in Hp | easy].
  - exact Hp.
Qed.

(** The tests *)

Definition face : Type := Q * Q * Q * list (list (Q * Q)).
Definition patches_of (entry : face) : list patch :=
  let '(a, b, c, pieces) := entry in map (Patch (Line (of_Q a) (of_Q b) (of_Q c))) (polygons pieces).
Definition same_line (f g : line) := (per_x f =? per_x g) &&& (per_y f =? per_y g) &&& (constant f =? constant g).
Definition less_level (level : num) (f : line) := Line (per_x f) (per_y f) (constant f - level).

Lemma across_less_level level f p : across (less_level level f) p = across f p - level.
Proof. unfold across. cbn. reals. ring. Qed.

Lemma across_opposite l p : across (opposite l) p = - across l p.
Proof. unfold across. cbn. reals. ring. Qed.

Section Sets.
Variables (t : tiling) (proof : carvings).

Definition are_the_faces (entries : list face) :=
  lie_in (flat_map snd entries) (map extent (all_parts t)) (of_parts proof) &&&
  carved extent (fun X E bit => same_line (function X) (function E) &&& all (in_polygon (extent E)) bit)
    (exact_parts t) (flat_map patches_of entries) (of_pieces proof).

(* The pieces are the points of the parts at which `side`, of the part's function, is at most 0. *)
Definition are_the_side (side : line -> line) (pieces : list (list (Q * Q))) :=
  lie_in pieces (map (fun X => clip (side (function X)) (extent X)) (all_parts t)) (of_parts proof) &&&
  carved (fun F => F)
    (fun _ E => all (fun v => in_polygon (extent E) v &&& (across_num (side (function E)) v <=? zero)))
    (exact_parts t) (polygons pieces) (of_pieces proof).

Definition are_the_sublevel (level : num) pieces := is_empty (ceilings t) &&& are_the_side (less_level level) pieces.
Definition are_the_periphery (D : num) := are_the_side (fun f => opposite (less_level D f)).

Context {P : region} (described : describes P t).

Lemma exact_eccentricity X p : In X (exact_parts t) -> spans (extent X) p -> eccentricity P p (across (function X) p).
Proof.
  intros HX Hp. destruct (attained_on_exact_parts _ _ described X p HX Hp) as (Hreaches & q & Hq).
  exact (farthest_gives_eccentricity _ _ _ _ Hreaches Hq).
Qed.

Lemma exact_in_domain X p : In X (exact_parts t) -> spans (extent X) p -> P p.
Proof.
  intros HX Hp. destruct (attained_on_exact_parts _ _ described X p HX Hp) as (_ & q & Hwithin & _).
  exact (within_start _ _ _ _ Hwithin).
Qed.

Theorem faces_sound entries : are_the_faces entries = true -> faces P entries.
Proof.
  intros [Hparts Hpieces]%and_true.
  assert (Hexact : forall a b c pieces p, In (a, b, c, pieces) entries -> union pieces p ->
    P p /\ eccentricity P p (Q2R a * fst p + Q2R b * snd p + Q2R c)).
  { intros a b c pieces p Hentry (F & HF & Hp)%in_union.
    eapply carved_sound with (X := Patch (Line (of_Q a) (of_Q b) (of_Q c)) F) in Hpieces
      as (E & bit & HE & [Hsame Hfits]%and_true & Hbit); [|apply in_flat_map; eexists | exact Hp].
    2: split; [exact Hentry | now apply in_map].
    apply (in_polygon_spans _ _ _ Hfits) in Hbit. split; [exact (exact_in_domain E p HE Hbit)|].
    unfold same_line in Hsame. cbn [function per_x per_y constant] in Hsame. reals in Hsame.
    destruct Hsame as [[-> ->] ->]. exact (exact_eccentricity E p HE Hbit). }
  split; [intro p; split|].
  - intros (X & HX & Hp & _)%(bounded_by_a_part _ _ described).
    exact (lie_in_sound _ _ _ _ _ Hparts (in_map _ _ _ HX) Hp).
  - intros (piece & ([[[a b] c] pieces] & Hentry & Hpiece)%in_flat_map & Hp).
    apply (Hexact a b c pieces p Hentry). now exists piece.
  - intros a b c pieces x y Hentry Hp. apply (Hexact a b c pieces (x, y) Hentry Hp).
Qed.

Lemma side_in_pieces side pieces X p : are_the_side side pieces = true ->
  In X (all_parts t) -> spans (extent X) p -> across (side (function X)) p <= 0 -> union pieces p.
Proof.
  intros [Hparts _]%and_true HX Hp Hside. apply (lie_in_sound _ _ _ (clip (side (function X)) (extent X)) _ Hparts).
  - apply in_map_iff. eauto.
  - now apply clip_covers.
Qed.

Lemma pieces_in_side side pieces p : are_the_side side pieces = true -> union pieces p ->
  exists X, In X (exact_parts t) /\ spans (extent X) p /\ across (side (function X)) p <= 0.
Proof.
  intros [_ Hpieces]%and_true (F & HF & Hp)%in_union.
  destruct (carved_sound _ _ _ _ p _ _ Hpieces HF Hp) as (X & bit & HX & Hfits & Hbit). exists X. split; [easy|].
  revert Hbit. apply (by_corners (fun p => spans (extent X) p /\ across (side (function X)) p <= 0)).
  - intros u w s [Hu Hlow_u] [Hw Hlow_w] Hs. split; [now apply spans_convex | rewrite across_mix; nra].
  - intros v [Hin%in_polygon_sound Hlow]%(all_in Hfits)%and_true. now reals in Hlow.
Qed.

Theorem sublevel_sound (level : num) pieces : (exists q, P q) ->
  are_the_sublevel level pieces = true -> sublevel P level pieces.
Proof.
  intros Hinhabited [Hnone Htest]%and_true p. split.
  - intros (e & He & Hlow). pose proof (eccentricity_in_region _ _ _ Hinhabited He) as Hinside.
    destruct (bounded_by_a_part _ _ described p Hinside) as (X & HX & Hp & _).
    apply (side_in_pieces _ _ X p Htest HX Hp). unfold all_parts in HX.
    destruct (ceilings t); [rewrite app_nil_r in HX | easy].
    rewrite across_less_level, (least_unique _ _ _ (exact_eccentricity X p HX Hp) He). lra.
  - intros (X & HX & Hp & Hlow)%(pieces_in_side _ _ _ Htest). rewrite across_less_level in Hlow.
    exists (across (function X) p). split; [now apply exact_eccentricity | lra].
Qed.

Theorem periphery_sound (D : num) pieces : (exists q, P q) ->
  diameter P D -> are_the_periphery D pieces = true -> periphery P pieces.
Proof.
  intros Hinhabited Hdiameter Htest. exists D. split; [easy|]. intro p.
  assert (Hlisted : eccentricity P p D -> union pieces p).
  { intro He. pose proof (eccentricity_in_region _ _ _ Hinhabited He) as Hinside.
    destruct (bounded_by_a_part _ _ described p Hinside) as (X & HX & Hp & Hreaches%(proj2 He)).
    apply (side_in_pieces _ _ X p Htest HX Hp). rewrite across_opposite, across_less_level. lra. }
  assert (Hend : union pieces p -> exists q, distance P p q D).
  { intros (X & HX & Hp & Hhigh)%(pieces_in_side _ _ _ Htest). rewrite across_opposite, across_less_level in Hhigh.
    destruct (attained_on_exact_parts _ _ described X p HX Hp) as (_ & q & Hwithin & Hleast). exists q. split.
    - apply Hdiameter; [exact (within_start _ _ _ _ Hwithin) | exact (within_end _ _ _ _ Hwithin)].
    - intros d Hd%Hleast. lra. }
  assert (Heccentric : (exists q, distance P p q D) -> eccentricity P p D)
    by (intros [q Hq]; exact (end_has_eccentricity _ _ _ _ Hdiameter Hq)).
  tauto.
Qed.
End Sets.
