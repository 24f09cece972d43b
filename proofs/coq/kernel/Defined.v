(* On the way to an answer, the kernel never divides by zero or takes the root of a negative number. *)
From Swe.kernel Require Export Answers.
From Swe.kernel Require Import DefinedCrossings Crossings Middle.

Section Gravity.
Variables (g : R) (gravity : 0 < g).

(* The middle state of a flat problem. Its velocity is a mean, whose weights are positive. *)
Lemma middle_defined L Rt : proper L -> proper Rt -> defined.middle (fl g L) (fl g Rt) g.
Proof.
  intros left%(proper_flow g gravity) right%(proper_flow g gravity).
  unfold defined.middle, curves.is_dry. walk.
  all: apply Rgt_not_eq, Rplus_lt_0_compat; apply drop_slope_positive; lra.
Qed.

(* A 1-wave from a state whose depth is not negative. *)
Lemma first_wave_defined outer inner a : 0 <= curves.Flow_h outer -> defined._first_wave outer inner a g.
Proof. unfold defined._first_wave, curves.is_dry. walk. Qed.

(* The same, for what it leaves at x = 0. *)
Lemma around_first_wave_defined outer inner : 0 <= curves.Flow_h outer ->
  defined.around_first_wave outer inner g.
Proof.
  walk. assert (0 <= curves.Flow_h outer / curves.Flow_h inner).
  { apply Rmult_le_pos; [lra | left; apply Rinv_0_lt_compat; lra]. }
  repeat apply Rmult_le_pos; lra.
Qed.

(* No depth is negative. *)
Lemma depth_sign A : 0 <= curves.Flow_h (fl g A).
Proof. run. apply Rmult_le_pos; [unfold h; nra | left; now apply Rinv_0_lt_compat]. Qed.

(* The two waves of a flat problem. *)
Lemma flat_waves_defined L Rt a : proper L -> proper Rt -> defined._flat_waves (fl g L) (fl g Rt) a g.
Proof.
  intros properL properR. split; [now apply middle_defined|]. destruct (flat.middle _ _ _); [|exact I].
  split; apply first_wave_defined; apply depth_sign.
Qed.

(* A jump on the step loses head. *)
Lemma standing_jump_defined A B rise : jumps (g * rise) A B ->
  defined.standing_jump (fl g A) (fl g B) rise g.
Proof.
  intros ([wet forward] & _ & _ & loses)%jumps_ends. assert (deep : 0 < h A / g) by positive.
  destruct (crest_moving g gravity (fl g A)) as [unit _]; [run; lra|]. cbn in unit.
  assert (0 < E A / g - E B / g - rise).
  { replace (_ - rise) with ((E A - E B - g * rise) / g) by (field; lra). positive. }
  unfold defined.standing_jump, formulas.jump_foot. run. rewrite !energy_ok by assumption. walk.
Qed.

(* The waves of a solution that flows to the right, or not at all. *)
Lemma stepped_waves_defined L Rt a b pattern direction A B : proper Rt ->
  flows pattern (g * (b - a)) L Rt A B \/ rests pattern (g * (b - a)) L Rt A B ->
  defined._stepped_waves (waves.RawState (h L / g) (u L) (c L) a) (waves.RawState (h Rt / g) (u Rt) (c Rt) b)
    (crossing g (Passage pattern direction A B)) g.
Proof.
  intros properR description. pose proof (depth_sign L) as left. pose proof (depth_sign Rt) as right.
  assert (two_waves : 0 < c B -> defined._flat_waves (fl g B) (fl g Rt) b g).
  { intro. apply flat_waves_defined; [now left | assumption]. }
  unfold defined._stepped_waves, defined._standing_waves.
  destruct description as [[_ facts] | (_ & _ & _ & facts)], pattern; try contradiction;
    cbn [crossing pattern_of Crossing_pattern Pattern_value]; run;
    (split; [exact I || now apply first_wave_defined|]);
    (split; [exact I || now apply standing_jump_defined|]);
    (destruct (waves._standing_waves _ _ _ _); [|exact I]);
    try (now apply first_wave_defined); apply two_waves; destruct facts as [step _];
    try apply jumps_ends in step; apply step.
Qed.

(* Every solution of a problem of the theory. *)
Lemma each_solution_defined L Rt a b : proper L -> proper Rt ->
  defined.each_solution (waves.RawState (h L / g) (u L) (c L) a)
    (waves.RawState (h Rt / g) (u Rt) (c Rt) b) g.
Proof.
  intros properL properR. unfold defined.each_solution, waves.RawState_flow.
  cbn [waves.RawState_h waves.RawState_u waves.RawState_c waves.RawState_a]. fold (fl g L) (fl g Rt).
  destruct (Req_dec (b - a) 0) as [level | step]; [decide_sign; now apply flat_waves_defined|].
  replace (Z.eqb _ _) with false by now decide_sign. split; [now apply every_crossing_defined|].
  destruct (every_crossing_ok g gravity L Rt (b - a)) as (found & -> & listed); try assumption.
  intros item ([branch [pattern direction A B]] & <- & [description _]%listed)%in_map_iff.
  destruct description as [[-> flow] | [[-> rest] | [-> flow]]]; try (apply stepped_waves_defined; now auto).
  apply (stepped_waves_defined (mirror Rt) (mirror L) b a pattern 1 (mirror B) (mirror A)).
  - now apply proper_mirror.
  - left. now replace (g * (a - b)) with (- (g * (b - a))) by lra.
Qed.

(* The preferred solution of such a problem. *)
Lemma preferred_defined L Rt rise prefer : proper L -> proper Rt ->
  defined.preferred (fl g L) (fl g Rt) rise g prefer.
Proof.
  intros properL properR.
  destruct (Req_dec rise 0) as [level | step]; [|now apply preferred_at_step_defined].
  unfold defined.preferred. decide_sign. split; [now apply middle_defined|].
  destruct (flat.middle _ _ _); [|exact I].
  decide_signs; try exact I; apply around_first_wave_defined, depth_sign.
Qed.
End Gravity.

(* No divisor is zero, and no radicand negative, in any value on which an answer depends. *)
Theorem arithmetic_defined g UL UR : 0 < g -> physical UL -> physical UR ->
  defined.every_solution (raw g UL) (raw g UR) g /\
  (forall prefer, defined.preferred (raw_flow g UL) (raw_flow g UR) (bed UR - bed UL) g prefer) /\
  forall x xi side, defined.RawSolution_at (written g UL UR x) xi side.
Proof.
  intros gravity (a & L & properL & ->)%(physical_placed g gravity)
    (b & Rt & properR & ->)%(physical_placed g gravity).
  split; [|split; intros].
  - rewrite !raw_place by auto using proper_c. now apply each_solution_defined.
  - rewrite !raw_flow_place by auto using proper_c. now apply preferred_defined.
  - unfold defined.RawSolution_at, defined._in_fan, defined.depth_of_celerity, written.
    cbn [waves.RawSolution_g]. walk.
Qed.
