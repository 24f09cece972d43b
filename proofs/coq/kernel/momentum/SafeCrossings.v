(* The conditions of Safe.v hold wherever the decision tree makes those calls. *)
From Swe.kernel Require Export momentum.Safe momentum.LawAnswers Defined.

Section Law.
Variables (g : R) (gravity : 0 < g) (closure : law).
Notation law := (member closure).

Section StepUp.
Variables (rise : R) (L Rt : water) (options : Survey_type).
Hypotheses (rises : 0 < rise) (properL : proper L) (properR : proper Rt).
Hypothesis is_survey : law_surveyed g closure rise L Rt options.

(* A jump starts from a stream, and ends in its tailwater. *)
Lemma law_jump_defined : Survey_jumps options = true ->
  defined_momentum.crossing_of law 1 options (fl g L) (fl g Rt) rise g.
Proof.
  intros (A & B & jump)%is_survey. assert (up : 0 < g * rise) by positive.
  pose proof jump as [-> stream]%law_jump_untouched; auto using proper_c.
  apply (jump_crossing_defined g gravity L Rt options B); auto; [|now apply is_survey].
  eapply law_jump_tailwater; eauto; lra.
Qed.

(* Water climbs or descends only from a side that wets a wall. *)
Lemma law_bore_defined : defined_momentum.crossing_of law 2 options (fl g L) (fl g Rt) rise g.
Proof.
  pose proof (proper_flow g gravity L properL) as left.
  pose proof (proper_flow g gravity Rt properR) as right.
  unfold defined_momentum.crossing_of, defined.branch_crossing, defined.bore_crossing.
  destruct (Survey_bore_stands options) eqn:stands; run.
  { apply is_survey in stands as (J & D & (_ & stream & _)%shock_behind & _).
    apply conjugate_defined; run; lra. }
  destruct (wall_exists L (proper_c _ properL)) as [wl left_wall].
  destruct (wall_exists (mirror Rt) (proper_c _ properR)) as [wr right_wall].
  pose proof (wall_sign g gravity _ _ left_wall) as left_sign.
  pose proof (wall_sign g gravity _ _ right_wall) as right_sign.
  cbn [c u mirror] in right_sign. rewrite !mirror_ok by assumption.
  assert (walls : defined.wall_depth (fl g L) g /\ defined.wall_depth (fl g (mirror Rt)) g)
    by (split; apply wall_depth_defined; auto using proper_mirror).
  split; [assumption|].
  rewrite (wall_depth_ok g gravity L wl), (wall_depth_ok g gravity _ wr) by auto using proper_mirror.
  decide_signs; try (apply law_climb_defined || apply law_descend_defined || (split; [exact walls|])); run;
    cbn [c u mirror]; try change (h (mirror ?A)) with (h A); try lra; walk.
Qed.
End StepUp.

(* Every solution at a step up. *)
Lemma law_crossings_up_defined L Rt rise : 0 < rise -> proper L -> proper Rt ->
  defined_momentum.crossings_up law (fl g L) (fl g Rt) rise g.
Proof.
  intros rises properL properR. split.
  - pose proof (proper_flow g gravity L properL). pose proof (proper_flow g gravity Rt properR).
    apply law_survey_defined; run; lra.
  - destruct (law_survey_ok g gravity closure rise L Rt) as (options & -> & is_survey); try assumption.
    run. intros [branch []] listed; [|exact I].
    destruct listed as [[= <- _] | [[= <- ?] | [[= <- _] | []]]];
      [exact I | now apply law_jump_defined | now apply law_bore_defined].
Qed.

(* The waves of a solution that flows to the right, or not at all. *)
Lemma law_stepped_waves_defined d L Rt a b pattern direction A B : proper Rt ->
  law_flows closure pattern d L Rt A B \/ rests pattern d L Rt A B ->
  defined_momentum._stepped_waves (waves.RawState (h L / g) (u L) (c L) a)
    (waves.RawState (h Rt / g) (u Rt) (c Rt) b) (crossing g (Passage pattern direction A B)) g.
Proof.
  intros properR description. pose proof (depth_sign g gravity L) as left.
  pose proof (depth_sign g gravity Rt) as right.
  destruct description as [flow | (_ & _ & _ & facts)];
    [apply law_flows_form in flow as [_ (_ & wet & _)%law_form_ends] |];
    destruct pattern; try contradiction; (split; [exact I || now apply first_wave_defined|]);
    first [now apply first_wave_defined | apply (flat_waves_defined g gravity B Rt); [now left | assumption]].
Qed.

(* Every solution of a problem of the theory. *)
Lemma law_each_solution_defined L Rt a b : proper L -> proper Rt ->
  defined_momentum.each_solution law (waves.RawState (h L / g) (u L) (c L) a)
    (waves.RawState (h Rt / g) (u Rt) (c Rt) b) g.
Proof.
  intros properL properR. unfold defined_momentum.each_solution, waves.RawState_flow.
  cbn [waves.RawState_h waves.RawState_u waves.RawState_c waves.RawState_a]. fold (fl g L) (fl g Rt).
  destruct (Req_dec (b - a) 0) as [level | step]; [decide_sign; now apply each_solution_defined|].
  replace (Z.eqb _ _) with false by now decide_sign. split.
  { unfold defined_momentum.every_crossing. rewrite !mirror_ok by assumption.
    decide_sign; apply law_crossings_up_defined; auto using proper_mirror; lra. }
  destruct (law_every_crossing_ok g gravity closure L Rt (b - a)) as (found & -> & listed); try assumption.
  intros item ([branch [pattern direction A B]] & <- & [description _]%listed)%in_map_iff.
  destruct description as [[-> flow] | [[-> rest] | [-> flow]]];
    [apply (law_stepped_waves_defined (g * (b - a))); now auto .. |].
  apply (law_stepped_waves_defined (- (g * (b - a))) (mirror Rt) (mirror L) b a pattern 1
    (mirror B) (mirror A)); auto using proper_mirror.
Qed.
End Law.
