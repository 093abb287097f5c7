(* Cones, and Dijkstra's algorithm on any graph whose edges are links. Proves that the cones that it finds are
   closed under crossing a link, and that each has every property that a crossing keeps. No proof depends on the
   order in which cones are taken. *)
From ExactL1 Require Export Atlas.

(** Cones *)

Record cone := Cone { apex : spot; weight : num }.
Definition value (c : cone) (p : point) := weight c + l1 (pt (apex c)) p.
Definition value_num (c : cone) (v : spot) := (weight c + l1_num (apex c) v)%num.

Lemma val_value c v : val (value_num c v) = value c (pt v).
Proof. unfold value_num. now reals. Qed.
#[global] Hint Rewrite val_value : reals.

Lemma value_moved c p q : value c q <= value c p + l1 p q.
Proof. unfold value. pose proof (l1_triangle (pt (apex c)) p q). lra. Qed.

Lemma value_convex c : convex_function (value c).
Proof. intros p q t Ht. unfold value. pose proof (l1_convex (pt (apex c)) p q t Ht). lra. Qed.

(* One of the cones is at most L at p. *)
Definition below (cones : list cone) (p : point) (L : R) := exists c, In c cones /\ value c p <= L.

Lemma below_weaken cones p a b : below cones p a -> a <= b -> below cones p b.
Proof. intros (c & Hc & Ha) Hab. exists c. split; [easy | lra]. Qed.

Lemma below_moved cones p q L : below cones p L -> below cones q (L + l1 p q).
Proof. intros (c & Hc & HL). exists c. pose proof (value_moved c p q). split; [easy | lra]. Qed.

Lemma below_source v p : below [Cone v zero] p (l1 (pt v) p).
Proof. exists (Cone v zero). split; [now left|]. unfold value. cbn. reals. lra. Qed.

Definition dominated (cones : list cone) (c : cone) := some (fun d => value_num d (apex c) <=? weight c) cones.

Lemma dominated_below cones c p : dominated cones c = true -> below cones p (value c p).
Proof. intros (d & Hd & Hlower)%some_true. reals in Hlower. apply below_moved. now exists d. Qed.

(* The cone with its apex on the segment that has the same values there. *)
Definition clamp (c : cone) (s : segment) :=
  let v := (smaller (larger (fst (apex c)) (from_x s)) (to_x s), level s) in Cone v (value_num c v).

Lemma clamp_on c s : from_x s <= to_x s -> on s (pt (apex (clamp c s))).
Proof. unfold on. cbn. reals. by_cases. Qed.

Lemma clamp_value c s p : on s p -> value (clamp c s) p = value c p.
Proof.
  intros [Hy Hx]. unfold value at 1. cbn [clamp weight apex]. reals. unfold value, l1. cbn. reals.
  rewrite Hy, (Rminus_diag_eq (level s) _ eq_refl), Rabs_R0. generalize (Rabs (snd (apex c) - level s)). intro.
  by_cases.
Qed.

(** A skew heap of cones, each with its node *)

Inductive heap := Empty | Heap (i : positive) (c : cone) (first second : heap).
Fixpoint queued (j : positive) (d : cone) (h : heap) : Prop :=
  match h with Empty => False | Heap i c l r => (i = j /\ c = d) \/ queued j d l \/ queued j d r end.
Fixpoint merge (a : heap) : heap -> heap :=
  fix merge_a (b : heap) :=
    match a, b with
    | Empty, _ => b
    | _, Empty => a
    | Heap i c l r, Heap j d u v => if weight c <=? weight d then Heap i c (merge r b) l else Heap j d (merge_a v) u
    end.

Lemma queued_merge j d a : forall b, queued j d (merge a b) <-> queued j d a \/ queued j d b.
Proof.
  induction a as [|i c l _ r IHa]; induction b as [|i' c' u _ v IHb]; try (cbn; tauto).
  change (merge (Heap i c l r) (Heap i' c' u v)) with
    (if weight c <=? weight c' then Heap i c (merge r (Heap i' c' u v)) l else Heap i' c' (merge (Heap i c l r) v) u).
  destruct (_ <=? _); cbn [queued] in *; rewrite ?IHa, ?IHb; cbn [queued]; tauto.
Qed.

(** The search *)

Section Search.
Variable exits : positive -> list link.
Variables (start : positive) (first_cones : list cone).

Record state := State { waiting : heap; settled : table (list cone) }.
Definition offer (settled : table (list cone)) (c : cone) (k : link) (h : heap) :=
  let d := clamp c (contact k) in
  if dominated (row settled (target k)) d then h else merge (Heap (target k) d Empty Empty) h.
Definition settle_one (s : state) :=
  match waiting s with
  | Empty => s
  | Heap i c l r =>
      if dominated (row (settled s) i) c then State (merge l r) (settled s)
      else let c := Cone (apex c) (reduce (weight c)) in
           State (fold_right (offer (settled s) c) (merge l r) (exits i)) (push i c (settled s))
  end.
(* Up to 2 ^ n steps. *)
Fixpoint settle (n : nat) (s : state) :=
  match waiting s, n with Empty, _ => s | _, O => settle_one s | _, S n => settle n (settle n s) end.
Definition heap_of (cones : list cone) := fold_right (fun c => merge (Heap start c Empty Empty)) Empty cones.
Definition search_cones : option (table (list cone)) :=
  match settle 60 (State (heap_of first_cones) (Table.empty _)) with
  | State Empty found => Some found
  | _ => None
  end.

(* The least cone starts no higher than the first cones, and does not rise from one side of a link to the other. *)
Record potential (found : table (list cone)) : Prop := {
  starts_low : forall p L, below first_cones p L -> below (row found start) p L;
  crosses_links : forall i k p L,
    In k (exits i) -> on (contact k) p -> below (row found i) p L -> below (row found (target k)) p L }.

Variable good : positive -> cone -> Prop.
Hypothesis good_first : forall c, In c first_cones -> good start c.
Hypothesis good_reduced : forall i c, good i c -> good i (Cone (apex c) (reduce (weight c))).
Hypothesis good_clamped : forall i c k, good i c -> In k (exits i) -> good (target k) (clamp c (contact k)).

Let known (s : state) i c := queued i c (waiting s) \/ In c (row (settled s) i).
Let known_below (s : state) i p L := exists c, known s i c /\ value c p <= L.
Record invariant (s : state) : Prop := {
  known_good : forall i c, known s i c -> good i c;
  first_known : forall p L, below first_cones p L -> known_below s start p L;
  settled_crossed : forall i c k p,
    In c (row (settled s) i) -> In k (exits i) -> on (contact k) p -> known_below s (target k) p (value c p) }.

Lemma queued_first j d l : queued j d (heap_of l) <-> start = j /\ In d l.
Proof. unfold heap_of. induction l as [|c l IH]; cbn [fold_right In]; rewrite ?queued_merge; cbn [queued]; tauto. Qed.

Lemma queued_offers settled c h j d ks : queued j d (fold_right (offer settled c) h ks) <->
  queued j d h \/ exists k, In k ks /\ target k = j /\ clamp c (contact k) = d /\ dominated (row settled j) d = false.
Proof.
  induction ks as [|k ks IH]; cbn [fold_right In]; [split; [auto | now intros [|(? & [] & _)]]|].
  unfold offer at 1. cbv zeta.
  destruct (dominated _ (clamp c _)) eqn:Hdominated; [|rewrite queued_merge; cbn [queued]]; rewrite IH; clear IH; split.
  - intros [|(k' & ? & ?)]; eauto.
  - intros [|(k' & [<-|] & <- & <- & ?)]; eauto 7; congruence.
  - intros [[[<- <-] | [[] | []]] | [|(k' & ? & ?)]]; eauto 7.
  - intros [|(k' & [<-|] & <- & <- & ?)]; eauto 8.
Qed.

Lemma reduced_value c p : value (Cone (apex c) (reduce (weight c))) p = value c p.
Proof. unfold value. cbn. now reals. Qed.

(* A step forgets a cone only for one that is nowhere higher. *)
Lemma settle_one_forgets_nothing s j p L : known_below s j p L -> known_below (settle_one s) j p L.
Proof.
  destruct s as [[|i c l r] found]; [easy|]. unfold known_below, known, settle_one. cbn [waiting settled queued].
  intros (d & Hd & HL). destruct (dominated _ c) eqn:Hdominated; cbn [waiting settled].
  - destruct Hd as [[[<- <-] | Hd] | Hd]; [|exists d; rewrite queued_merge; auto ..].
    destruct (dominated_below _ _ p Hdominated) as (e & He & Hlower). exists e. split; [auto | lra].
  - destruct Hd as [[[<- <-] | Hd] | Hd]; [|exists d; rewrite queued_offers, queued_merge, in_push; auto ..].
    exists (Cone (apex c) (reduce (weight c))). rewrite reduced_value, in_push. auto.
Qed.

Lemma settle_one_good s : (forall i c, known s i c -> good i c) -> forall i c, known (settle_one s) i c -> good i c.
Proof.
  destruct s as [[|i c l r] found]; [easy|]. unfold known, settle_one. cbn [waiting settled queued].
  intros Hgood j d. assert (good i c) by auto.
  destruct (dominated _ c); cbn [waiting settled]; rewrite ?queued_offers, queued_merge, ?in_push.
  - intro. apply Hgood. tauto.
  - intros [[|(k & Hk & <- & <- & _)] | [[<- <-]|]]; eauto.
Qed.

Lemma settle_one_invariant s : invariant s -> invariant (settle_one s).
Proof.
  intros [Hgood Hfirst_known Hcrossed]. split; [now apply settle_one_good | auto using settle_one_forgets_nothing |].
  intros j d k p Hd Hk Hon.
  assert (Hold : In d (row (settled s) j) -> known_below (settle_one s) (target k) p (value d p))
    by eauto using settle_one_forgets_nothing.
  revert Hd Hold. unfold settle_one. destruct (waiting s) as [|i c l r]; [auto|]. destruct (dominated _ c); [auto|].
  cbn [settled]. intros [[<- Hd] | Hd]%in_push Hold; [rewrite Hd; clear Hold | auto].
  (* The cone has just been settled, so its clamp is dominated or has been offered. *)
  rewrite <- (clamp_value d _ p Hon). unfold known_below, known. cbn [waiting settled].
  destruct (dominated (row (settled s) (target k)) (clamp d (contact k))) eqn:Hdominated.
  - destruct (dominated_below _ _ p Hdominated) as (e & He & Hlower). exists e. rewrite in_push. auto.
  - exists (clamp d (contact k)). rewrite queued_offers. split; [eauto 8 | lra].
Qed.

Lemma settle_invariant n : forall s, invariant s -> invariant (settle n s).
Proof. induction n; intros s Hs; cbn [settle]; destruct (waiting s); auto using settle_one_invariant. Qed.

Theorem search_cones_sound found :
  search_cones = Some found -> potential found /\ forall i c, In c (row found i) -> good i c.
Proof.
  unfold search_cones. generalize 60%nat. intro n. set (first := State _ _).
  assert (Hfirst : invariant first).
  { split; unfold known_below, known; cbn [first waiting settled].
    - intros i c. rewrite row_empty, queued_first. intros [[<- Hc] | []]. auto.
    - intros p L (c & Hc & HL). exists c. rewrite queued_first. auto.
    - intros i c. now rewrite row_empty. }
  apply (settle_invariant n) in Hfirst as [Hgood Hfirst_known Hcrossed].
  destruct (settle n first) as [[|] last]; [|easy]. intros [= <-].
  assert (Hsettled : forall i p L, known_below (State Empty last) i p L -> below (row last i) p L)
    by (intros i p L (c & [[] | Hc] & HL); now exists c).
  split; [split|]; [auto | | intros; apply Hgood; now right].
  intros i k p L Hk Hon (c & Hc & HL). eapply below_weaken; eauto.
Qed.
End Search.

(* Only the virtual machine should ever run the search. *)
#[global] Opaque search_cones.
