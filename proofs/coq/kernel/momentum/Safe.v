(* No divisor is zero and no radicand is negative on the way to the solutions under a momentum law.
   `defined_momentum.f` is that condition for the kernel's f, and is generated with it. *)
From Swe.kernel Require Export momentum.Gathering DefinedCrossings.
From Swe.python Require defined_momentum.

Section Law.
Variables (g : R) (gravity : 0 < g) (closure : law).
Notation law := (member closure).

(* The imbalance divides by the two depths. *)
Lemma imbalance_defined any_law low top y rise : 0 < low -> 0 < top ->
  defined_momentum.imbalance any_law low top y rise g.
Proof. intros. unfold defined_momentum.imbalance. repeat destruct (_ : bool); walk. Qed.
Hint Resolve imbalance_defined : defined.

(* A state that is built from a root and the discharge of moving water is moving. *)
Lemma found_moving F residual low high F' :
  (let? x := root residual low high in Some (curves.flow x (curves.Flow_h F * curves.Flow_u F / x) g)) =
    Some F' ->
  moving F -> moving F'.
Proof. destruct root eqn:found; intros [= <-] forward. apply root_positive in found. cbn. walk. Qed.

(* So are the summit, *)
Lemma summit_moving F rise F' : laws.summit law F rise g = Some F' -> moving F -> moving F'.
Proof. destruct closure; [apply found_moving | intros [= <-]; now apply crest_moving]. Qed.

(* the state on top, *)
Lemma climbed_moving F limit fast rise F' :
  contacts.climbed law F limit fast rise g = Some F' -> moving F -> moving F'.
Proof. destruct fast; apply found_moving. Qed.

(* and the state at the foot. *)
Lemma fallen_moving F fast rise F' : contacts.fallen law F fast rise g = Some F' -> moving F -> moving F'.
Proof. destruct F as [x v c0], fast; apply (found_moving (curves.Flow x v c0)). Qed.

(* The summit of moving water. *)
Lemma summit_defined F rise : moving F -> 0 < rise -> defined_momentum.summit law F rise g.
Proof. intros forward rises. pose proof (crest_moving g gravity F forward). walk. Qed.

(* Its climb. *)
Lemma climbed_defined F limit fast rise : moving F -> defined_momentum.climbed law F limit fast rise g.
Proof. intro forward. unfold defined_momentum.climbed. destruct fast; walk. Qed.

(* Its fall. The force is positive. *)
Lemma fallen_defined F fast rise : moving F -> 0 < rise -> defined_momentum.fallen law F fast rise g.
Proof.
  destruct F as [x v c0]. run. intros forward rises. assert (pushes : 0 < laws.force law x x rise g).
  { replace x with (g * x / g) by (field; lra). rewrite force_ok by assumption.
    apply Rdiv_lt_0_compat; [apply face_pos; nra | assumption]. }
  unfold defined_momentum.fallen, formulas.momentum_flux. destruct fast; walk.
Qed.

(* Subcritical flow between two wet sides. *)
Lemma law_subcritical_defined left right lowest wall_left wall_right rise :
  is_wet left -> is_wet right -> 0 < wall_right ->
  defined_momentum.subcritical law left right lowest wall_left wall_right rise g.
Proof. walk_with ltac:(fun found => apply (depth_carrying_positive g gravity) in found; [|assumption..]). Qed.

(* The residual of choking. *)
Lemma law_choke_residual_defined x code x0 v0 c0 rise : 0 < x -> 0 < x0 -> 0 < c0 ->
  defined_momentum.choke_residual_0 x code x0 v0 c0 rise g.
Proof. unfold defined_momentum.choke_residual_0, formulas.critical_depth. walk. Qed.
Hint Resolve summit_defined climbed_defined fallen_defined law_subcritical_defined law_choke_residual_defined
  : defined.

(* Up the step, from a wall level above the top. *)
Lemma law_climb_defined left right wall_left wall_right rise : is_wet left -> rise < wall_left ->
  0 < wall_right /\ is_wet right \/ wall_right = 0 /\ 2 * curves.Flow_c right <= curves.Flow_u right ->
  defined_momentum.climb law left right wall_left wall_right rise g.
Proof.
  intros wet higher tailwater. pose proof (conjugate_moving g gravity left) as behind.
  pose proof (crest_moving g gravity left) as top.
  unfold defined_momentum.climb, curves.outruns, curves.critical, curves.flow. walk.
Qed.

(* Down the step, from a side that wets a wall. *)
Lemma law_descend_defined left right wall_left wall_right height :
  is_wet left -> 0 < curves.Flow_u left + 2 * curves.Flow_c left -> 0 < height ->
  0 < wall_right /\ is_wet right \/ wall_right = 0 /\ 2 * curves.Flow_c right <= curves.Flow_u right ->
  defined_momentum.descend law left right wall_left wall_right height g.
Proof.
  intros wet reaches high tailwater. assert (sonic : moving (curves.sonic left g)).
  { cbn. unfold formulas.depth_of_celerity, formulas.sonic_celerity. walk. }
  pose proof (conjugate_moving g gravity left) as behind. unfold defined_momentum.descend, curves.outruns.
  walk_with ltac:(fun found => apply fallen_moving in found; [|lra];
    lazymatch type of found with moving ?F => pose proof (conjugate_moving g gravity F found) end).
Qed.

(* The survey of any state that is wet if it is a stream. *)
Lemma law_survey_defined low high rise : (curves.Flow_c low < curves.Flow_u low -> is_wet low) ->
  wet_or_leaving high -> 0 < rise -> defined_momentum.survey law low high rise g.
Proof.
  intros stream tailwater rises. pose proof (conjugate_moving g gravity low) as behind.
  pose proof (crest_moving g gravity low) as top. unfold defined_momentum.survey, contacts.clearance.
  walk_with ltac:(fun found => first [apply summit_moving in found | apply climbed_moving in found]; [|lra];
    lazymatch type of found with moving ?F => pose proof (conjugate_moving g gravity F found) end).
Qed.
End Law.
