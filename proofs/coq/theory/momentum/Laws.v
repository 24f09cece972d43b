(* What a solution is when a momentum law, and not the head, governs the step. Only the contact differs from
   Model.v. Every theorem on these laws rests on the two files, so they are the ones to audit. *)
From Swe.theory Require Export Model.

Inductive law := MeanDepth | Thrust.

Definition strictly_between a x b := a < x < b \/ b < x < a.

Section Law.
Variables (closure : law) (g : R).

(* The force on the face of a step of height d, with these depths at its foot and on top. *)
Definition force d low top :=
  match closure with
  | MeanDepth => g * d * (low + top) / 2
  | Thrust => g * (low ^ 2 - Rmax (low - d) 0 ^ 2) / 2
  end.

(* Below, the water goes from U to V. The force resists it if it climbs, and drives it if it falls. *)
Definition resistance U V :=
  if Rlt_dec (bed U) (bed V) then force (bed V - bed U) (depth U) (depth V)
  else - force (bed U - bed V) (depth V) (depth U).
Definition flux_lost U V := momentum_flux g U - momentum_flux g V.
Definition one_discharge U V := wet U /\ wet V /\ discharge U = discharge V.
Definition balanced U V := one_discharge U V /\ flux_lost U V = resistance U V.

(* Positive in supercritical flow, and negative in subcritical flow. *)
Definition criticality U := velocity U ^ 2 - g * depth U.

(* The law holds, the water does not pass through critical flow, and a stream that climbs takes the
   shallowest depth that balances the force. *)
Definition obeys U V :=
  balanced U V /\ 0 <= criticality U * criticality V /\
  (bed U < bed V -> 0 < criticality U -> forall W, bed W = bed V -> balanced U W -> depth V <= depth W).

(* The step holds a jump by a force between two of the law's: that with a standing shock to J just before
   the step, and that with the stream crossing to P, and the shock just after. *)
Definition holds_jump U V :=
  one_discharge U V /\ criticality V <= 0 <= criticality U /\ exists J P,
    (one_discharge U J /\ bed J = bed U /\ flux_lost U J = 0 /\ criticality J <= 0) /\
    (obeys U P /\ bed P = bed V /\ 0 <= criticality P) /\
    strictly_between (resistance J V) (flux_lost U V) (resistance U P).

(* Water goes over the step to the right or to the left, or is at rest beside a dry bed. *)
Definition goes_over U V := obeys U V \/ holds_jump U V.
Definition law_contact U V :=
  0 <= velocity U /\ goes_over U V \/ velocity V <= 0 /\ goes_over V U \/ held_back U V \/ held_back V U.

(* Shocks and rarefactions are as in Model.v. A law is about the whole step, so a contact takes all of it. *)
Definition law_admissible rise (w : wave) :=
  let (k, U, V, s, t) := w in
  match k with
  | Contact => law_contact U V /\ s = 0 /\ t = 0 /\ bed V - bed U = rise /\ rise <> 0
  | _ => admissible g rise w
  end.

(* A solution is a list of waves, of any length, that leads from the left state to the right state. *)
Definition law_solution UL UR waves :=
  connects UL waves UR /\ Forall (law_admissible (bed UR - bed UL)) waves /\ Sorted precedes waves.
End Law.
