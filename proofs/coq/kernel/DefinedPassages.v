(* No divisor is zero and no radicand is negative in `climb`, `descend` or `survey`. *)
From Swe.kernel Require Export DefinedStates.

Section Gravity.
Variables (g : R) (gravity : 0 < g).

(* Subcritical flow between two wet sides. *)
Lemma subcritical_defined left right lowest wall_left wall_right rise :
  is_wet left -> is_wet right -> 0 < wall_right ->
  defined.subcritical left right lowest wall_left wall_right rise g.
Proof. walk_with ltac:(fun found => apply depth_carrying_positive in found; [|assumption..]). Qed.

(* The residual of choking. *)
Lemma choke_residual_defined x x0 v0 c0 rise : 0 < x -> 0 < x0 -> 0 < c0 ->
  defined.choke_residual_0 x x0 v0 c0 rise g.
Proof. walk. Qed.
Hint Resolve subcritical_defined choke_residual_defined : defined.

(* Up the step, from a wall level above the top. *)
Lemma climb_defined left right wall_left wall_right rise : is_wet left -> rise < wall_left ->
  0 < wall_right /\ is_wet right \/ wall_right = 0 /\ 2 * curves.Flow_c right <= curves.Flow_u right ->
  defined.climb left right wall_left wall_right rise g.
Proof.
  intros wet higher tailwater. pose proof (conjugate_moving g gravity left) as behind.
  unfold defined.climb, curves.outruns, curves.critical, formulas.crest_depth. walk.
Qed.

(* There is always room to go down. *)
Lemma down_defined F rise fast : moving F -> rise < 0 -> defined.across F rise fast g.
Proof. intros forward falls. pose proof (headroom_sign g gravity F forward). auto with defined. Qed.
Hint Resolve down_defined : defined.

(* Down the step, from a side that wets a wall. *)
Lemma descend_defined left right wall_left wall_right rise :
  is_wet left -> 0 < curves.Flow_u left + 2 * curves.Flow_c left -> rise < 0 ->
  (0 < wall_right -> is_wet right) -> defined.descend left right wall_left wall_right rise g.
Proof.
  intros wet reaches falls tailwater. assert (sonic : moving (curves.sonic left g)).
  { cbn. unfold formulas.depth_of_celerity, formulas.sonic_celerity. walk. }
  pose proof (conjugate_moving g gravity left) as behind. unfold defined.descend.
  walk_with ltac:(fun found => apply (across_moving g gravity) in found; [|lra];
    lazymatch type of found with moving ?F => pose proof (conjugate_moving g gravity F found) end).
Qed.

(* The survey of any state that is wet if it is a stream. *)
Lemma survey_defined low high rise : (curves.Flow_c low < curves.Flow_u low -> is_wet low) ->
  wet_or_leaving high -> defined.survey low high rise g.
Proof.
  intros stream tailwater. pose proof (conjugate_moving g gravity low) as behind.
  pose proof (crest_moving g gravity low) as top.
  pose proof (conjugate_moving g gravity (stationary.crest low g)) as behind_top.
  unfold defined.survey, stationary.clearance.
  walk_with ltac:(fun found => apply (across_moving g gravity) in found; [|lra];
    lazymatch type of found with moving ?F => pose proof (conjugate_moving g gravity F found) end).
Qed.
End Gravity.
