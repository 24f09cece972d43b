(* The words in which the theorems are stated. Numbers are those of LeFloch and Thanh (2011). *)
From Swe.theory Require Export Runs.

(* P holds of n things, and of no others. *)
Definition exactly {T} (n : nat) (P : T -> Prop) :=
  exists all, length all = n /\ NoDup all /\ forall x, P x <-> In x all.

Section Gravity.
Variable g : R.

(* U^#, behind a shock of speed zero (Lemma 2.1). *)
Definition sharp U :=
  let x := (- depth U + sqrt (depth U ^ 2 + 8 * depth U * velocity U ^ 2 / g)) / 2 in
  State x (discharge U / x) (bed U).

(* U_1, the critical state in the 1-rarefaction from U (Construction B1). *)
Definition sonic U := let v := (velocity U + 2 * celerity g U) / 3 in State (v ^ 2 / g) v (bed U).

(* The highest level that a stream can climb to (2.16). *)
Definition a_max U := total_head g U - 3 / 2 * Rpower (discharge U ^ 2 / g) (/ 3).

(* V is U^o at level a, on the supercritical or the subcritical branch. Critical flow is on both. *)
Definition same_stream U a V :=
  wet V /\ bed V = a /\ discharge V = discharge U /\ total_head g V = total_head g U.
Definition fast_image U a V := same_stream U a V /\ celerity g V <= velocity V.
Definition slow_image U a V := same_stream U a V /\ velocity V <= celerity g V.

(* Φ2 (2.10), which is positive above the backward 2-curve of UR. Every state is below that of a dry bed. *)
Definition Phi2 U UR := velocity U - velocity UR -
  if Rle_dec (depth U) (depth UR) then 2 * (celerity g U - celerity g UR)
  else (depth U - depth UR) * sqrt (g / 2 * (1 / depth U + 1 / depth UR)).
Definition above U UR := wet UR /\ 0 < Phi2 U UR.
Definition below U UR := dry UR \/ wet UR /\ Phi2 U UR < 0.

(* A supercritical stream on the left runs at a step up. *)
Definition stream_at_step UL UR := wet UL /\ celerity g UL < velocity UL /\ bed UL < bed UR.

(* It can climb the step, U_L^{o#} is below the curve, and U_L^{#o}, if there is one, is above it. *)
Definition inside_region UL UR :=
  stream_at_step UL UR /\ bed UR < a_max UL /\
  (forall V, fast_image UL (bed UR) V -> below (sharp V) UR) /\
  (forall V, slow_image (sharp UL) (bed UR) V -> above V UR).

(* The same region together with its edge. *)
Definition closed_region UL UR :=
  stream_at_step UL UR /\ bed UR <= a_max UL /\
  (forall V, fast_image UL (bed UR) V -> ~ above (sharp V) UR) /\
  (forall V, slow_image (sharp UL) (bed UR) V -> velocity V < celerity g V -> ~ below V UR).

(* A condition holds of the problem or of its mirror image. *)
Definition either_way (P : state -> state -> Prop) UL UR := P UL UR \/ P (reflect UR) (reflect UL).
End Gravity.
