(* The words in which the theorems on the momentum laws are stated. The others are those of Paper.v. *)
From Swe.theory Require Export momentum.Laws Paper.

Section Law.
Variables (closure : law) (g : R).

(* V is U^o: the state in which the law carries U onto a bed at level a. *)
Definition law_image U a V := bed V = a /\ obeys closure g U V.

(* The stream climbs the step and stays supercritical, U_L^{o#} is below the curve, and U_L^{#o}, if there
   is one, is above it. *)
Definition law_inside_region UL UR :=
  stream_at_step g UL UR /\
  (exists V, law_image UL (bed UR) V /\ celerity g V < velocity V /\ below g (sharp g V) UR) /\
  (forall V, law_image (sharp g UL) (bed UR) V -> above g V UR).

(* The same region together with its edge. *)
Definition law_closed_region UL UR :=
  stream_at_step g UL UR /\
  (exists V, law_image UL (bed UR) V /\ ~ above g (sharp g V) UR) /\
  (forall V, law_image (sharp g UL) (bed UR) V -> velocity V < celerity g V -> ~ below g V UR).
End Law.
