(* What a solution of the Riemann problem is, for
     h_t + (hu)_x = 0,   (hu)_t + (hu² + gh²/2)_x = −g h a_x,   a_t = 0.
   Every theorem rests on this definition, so this is the file to audit. *)
From Coq Require Export Reals List Sorted.
Export ListNotations.
#[global] Open Scope R_scope.

Record state := State { depth : R; velocity : R; bed : R }.
Inductive family := First | Second.
Inductive wave_kind := Shock (f : family) | Fan (f : family) | Contact.

(* A wave fills left_speed <= x/t <= right_speed. Between waves the state is constant. *)
Record wave := Wave {
  kind : wave_kind; left_state : state; right_state : state; left_speed : R; right_speed : R }.

Definition wet U := 0 < depth U.
Definition dry U := depth U = 0 /\ velocity U = 0.
Definition physical U := wet U \/ dry U.
Definition sign f := match f with First => -1 | Second => 1 end.

Section Gravity.
Variable g : R.

Definition celerity U := sqrt (g * depth U).
Definition eigenvalue f U := velocity U + sign f * celerity U.
Definition discharge U := depth U * velocity U.
Definition momentum_flux U := depth U * velocity U ^ 2 + g * depth U ^ 2 / 2.
Definition total_head U := bed U + depth U + velocity U ^ 2 / (2 * g).

(* A shock of speed s obeys the Rankine–Hugoniot conditions and Lax's inequalities. *)
Definition is_shock f U V s :=
  wet U /\ wet V /\ bed U = bed V /\
  s * (depth V - depth U) = discharge V - discharge U /\
  s * (discharge V - discharge U) = momentum_flux V - momentum_flux U /\
  eigenvalue f V < s < eigenvalue f U.

(* In a rarefaction x/t is the eigenvalue u ∓ c, and u ± 2c = x/t ± 3c is constant. One edge may be dry. *)
Definition is_fan f U V s t :=
  physical U /\ physical V /\ bed U = bed V /\ s < t /\
  (wet U -> s = eigenvalue f U) /\ (wet V -> t = eigenvalue f V) /\
  s - 3 * sign f * celerity U = t - 3 * sign f * celerity V.

(* Water that crosses a contact keeps its discharge and head, and does not pass through critical flow. *)
Definition flows_across U V :=
  wet U /\ wet V /\ discharge U = discharge V /\ total_head U = total_head V /\
  0 <= (velocity U ^ 2 - g * depth U) * (velocity V ^ 2 - g * depth V).

(* Beside a dry bed V, water is at rest and stands no higher than that bed. *)
Definition held_back U V := dry V /\ (dry U \/ wet U /\ velocity U = 0 /\ bed U + depth U <= bed V).

(* The bed changes only in contacts, which stand still and all go the way of the whole rise. *)
Definition admissible rise (w : wave) :=
  let (k, U, V, s, t) := w in
  match k with
  | Shock f => is_shock f U V s /\ t = s
  | Fan f => is_fan f U V s t
  | Contact => (flows_across U V \/ held_back U V \/ held_back V U) /\
               s = 0 /\ t = 0 /\ 0 < (bed V - bed U) * rise
  end.

(* Neighbours do not overlap, and are not two pieces of one wave. *)
Definition precedes w w' := right_speed w <= left_speed w' /\ kind w <> kind w'.

Fixpoint connects U waves V :=
  match waves with
  | [] => U = V
  | w :: rest => left_state w = U /\ connects (right_state w) rest V
  end.

(* A solution is a list of waves, of any length, that leads from the left state to the right state. *)
Definition solution UL UR waves :=
  connects UL waves UR /\ Forall (admissible (bed UR - bed UL)) waves /\ Sorted precedes waves.
End Gravity.
