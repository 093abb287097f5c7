(* All that a theorem of `exactl1 formalize` says. No other file of this library needs to be trusted. *)
From Coq Require Import QArith Reals List.
Local Open Scope R_scope.
(* Points are real, and the data of a theorem are rational. `mix` is at the share t of the way from p to q. *)
Definition point : Type := R * R.
Definition region : Type := point -> Prop.
Definition real (v : Q * Q) : point := (Q2R (fst v), Q2R (snd v)).
Definition l1 (p q : point) : R := Rabs (fst p - fst q) + Rabs (snd p - snd q).
Definition mix (t : R) (p q : point) : point := (fst p + t * (fst q - fst p), snd p + t * (snd q - snd p)).

(* The domain of a list of rings is the closure of their even-odd fill. The ray from p to the right crosses an
   edge if just one end of the edge is above p, and p is to the left of the edge. *)
Definition edges (ring : list (Q * Q)) := combine ring (tl ring ++ firstn 1 ring).
Definition less (a b : R) : bool := if Rlt_dec a b then true else false.
Definition crosses (p : point) (edge : (Q * Q) * (Q * Q)) : bool :=
  let '(x, y) := p in let '(x1, y1) := real (fst edge) in let '(x2, y2) := real (snd edge) in
  xorb (less y y1) (less y y2) && less x (x1 + (y - y1) * (x2 - x1) / (y2 - y1)).
Definition inside rings : region := fun p => Nat.odd (length (filter (crosses p) (flat_map edges rings))) = true.
Definition domain rings : region := fun p => forall e, 0 < e -> exists q, inside rings q /\ l1 p q < e.

(* The polygonal path from p through the bends to q lies in P and has the L1 length L. *)
Definition sees (P : region) (p q : point) : Prop := forall t, 0 <= t <= 1 -> P (mix t p q).
Fixpoint path (P : region) (p : point) (bends : list point) (q : point) (L : R) : Prop :=
  match bends with nil => sees P p q /\ L = l1 p q | b :: rest => sees P p b /\ path P b rest q (L - l1 p b) end.
(* A path of length at most d leads from p to q; such a path leads from p to each point of P. *)
Definition within (P : region) (p q : point) (d : R) : Prop := exists bends L, path P p bends q L /\ L <= d.
Definition reaches (P : region) (p : point) (d : R) : Prop := forall q, P q -> within P p q d.

(* Each measure is the least number with a property. So it has the property, and no smaller number has. *)
Definition least (S : R -> Prop) (d : R) : Prop := S d /\ forall d', S d' -> d <= d'.
Definition distance (P : region) (p q : point) : R -> Prop := least (within P p q).
Definition eccentricity (P : region) (p : point) : R -> Prop := least (reaches P p).
Definition diameter (P : region) : R -> Prop := least (fun d => forall p, P p -> reaches P p d).
Definition radius (P : region) : R -> Prop := least (fun d => exists p, P p /\ reaches P p d).

(* A set is given as the union of convex pieces. A face (a, b, c, pieces) has the eccentricity ax + by + c. *)
Inductive hull (corners : list point) : region :=
| hull_corner p : In p corners -> hull corners p
| hull_mix p q t : hull corners p -> hull corners q -> 0 <= t <= 1 -> hull corners (mix t p q).
Definition union pieces : region := fun p => exists piece, In piece pieces /\ hull (map real piece) p.
Definition center (P : region) : region := fun p => exists r, radius P r /\ eccentricity P p r.
Definition centers P pieces := forall p, center P p <-> union pieces p.
Definition sublevel P C pieces := forall p, (exists e, eccentricity P p e /\ e <= C) <-> union pieces p.
Definition periphery P pieces := exists D, diameter P D /\
  forall p, (eccentricity P p D <-> union pieces p) /\ ((exists q, distance P p q D) <-> union pieces p).
Definition faces (P : region) listed := (forall p, P p <-> union (flat_map snd listed) p) /\
  forall a b c pieces x y, In (a, b, c, pieces) listed -> union pieces (x, y) ->
  eccentricity P (x, y) (Q2R a * x + Q2R b * y + Q2R c).
Definition interior (P : region) : region := fun p => exists e, 0 < e /\ forall q, l1 p q < e -> P q.
Definition every_pair_interior P := forall p q D, diameter P D -> distance P p q D -> interior P p /\ interior P q.
