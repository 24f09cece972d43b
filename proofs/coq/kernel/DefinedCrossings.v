(* No divisor is zero and no radicand is negative on the way to the solutions at a step. *)
From Swe.kernel Require Export DefinedPassages EachBranch.

Section Gravity.
Variables (g : R) (gravity : 0 < g).

(* A proper state is wet in the kernel's terms too, or all zeros. *)
Lemma proper_flow A : proper A -> 0 < c A /\ 0 < h A / g \/ c A = 0 /\ u A = 0 /\ h A / g = 0.
Proof. intros [wet | ->]; [left; split; positive | right; unfold h; cbn; lra]. Qed.

(* A side wets a wall exactly when it is wet and does not draw away. *)
Lemma wall_sign L w : wall L w -> 0 < w /\ 0 < w * w / g /\ 0 < c L /\ 0 < u L + 2 * c L \/
  w = 0 /\ w * w / g = 0 /\ (0 < c L -> u L + 2 * c L <= 0).
Proof.
  intros [(wet_wall & wet & stops) | [-> dry]]%wall_cases; [left | right; lra].
  pose proof (phi_fan (c L) w). pose proof (phi_large (c L) w). repeat split; positive.
Qed.

(* The jump needs a wet wall on the right only where its tailwater is subcritical. *)
Lemma jump_crossing_defined L Rt options B : proper L -> proper Rt -> c L < u L -> tailwater Rt (q L) B ->
  (u B = c B -> Survey_jump_can_choke options = true) -> defined.jump_crossing options (fl g L) (fl g Rt) g.
Proof.
  intros properL properR stream (slowB & sameB & accepted) can_choke.
  pose proof (proper_flow L properL) as left. pose proof (proper_flow Rt properR) as right.
  destruct (wall_exists (mirror Rt) (proper_c _ properR)) as [w is_wall].
  pose proof (wall_sign _ _ is_wall) as sign.
  assert (forward : moving (fl g L)) by (run; lra). pose proof (crest_moving g gravity _ forward) as top.
  assert (wet_or_leaving (fl g Rt)) by (run; lra). cbn [c mirror] in sign.
  pose proof (wall_depth_defined g gravity _ (proper_mirror _ properR)) as wall.
  unfold defined.jump_crossing.
  rewrite mirror_ok, (wall_depth_ok g gravity _ w) by auto using proper_mirror.
  destruct (Rlt_le_dec (u B) (c B)) as [subcritical | critical].
  - destruct (accepted_on_right Rt w B is_wall accepted slowB subcritical) as [_ wet_wall].
    assert (is_wet (fl g Rt)) by (run; lra). walk.
  - assert (is_crest : crest_of L B) by (destruct slowB; unfold crest_of; lra).
    rewrite can_choke by apply is_crest.
    rewrite (crest_ok g gravity L B) in * by (assumption || lra). cbv zeta. rewrite outruns_ok by assumption.
    apply slow_accepted in accepted; auto using proper_c. walk.
Qed.

Section StepUp.
Variables (L Rt : water) (rise : R) (options : Survey_type).
Hypotheses (rises : 0 < rise) (properL : proper L) (properR : proper Rt).
Hypothesis is_survey : surveyed g (g * rise) L Rt options.

(* Water climbs or descends only from a side that wets a wall. *)
Lemma bore_crossing_defined : defined.bore_crossing options (fl g L) (fl g Rt) rise g.
Proof.
  pose proof (proper_flow L properL) as left. pose proof (proper_flow Rt properR) as right.
  unfold defined.bore_crossing. destruct (Survey_bore_stands options) eqn:stands.
  { apply is_survey in stands as (A & B & _ & (_ & stream & _)%shock_behind).
    apply conjugate_defined; run; lra. }
  destruct (wall_exists L (proper_c _ properL)) as [wl left_wall].
  destruct (wall_exists (mirror Rt) (proper_c _ properR)) as [wr right_wall].
  pose proof (wall_sign _ _ left_wall) as left_sign. pose proof (wall_sign _ _ right_wall) as right_sign.
  cbn [c u mirror] in right_sign. rewrite !mirror_ok by assumption.
  split; [split; apply wall_depth_defined; auto using proper_mirror|].
  rewrite (wall_depth_ok g gravity L wl), (wall_depth_ok g gravity _ wr) by auto using proper_mirror.
  decide_signs; try (apply climb_defined || apply descend_defined); run; cbn [c u mirror];
    try change (h (mirror ?A)) with (h A); try lra; walk.
Qed.

(* Any branch, so long as a jump is asked for only where there is one. *)
Lemma branch_crossing_defined branch : (branch = 1%Z -> Survey_jumps options = true) ->
  defined.branch_crossing branch options (fl g L) (fl g Rt) rise g.
Proof.
  intro there. unfold defined.branch_crossing.
  destruct (Z.eqb branch 0), (Z.eqb_spec branch 1) as [is_jump |]; auto using bore_crossing_defined.
  apply there, is_survey in is_jump as (A & B & jump). assert (up : 0 < g * rise) by positive.
  pose proof jump as [-> stream]%jump_untouched; auto using proper_c.
  apply (jump_crossing_defined L Rt options B); eauto using jump_tailwater. now apply is_survey.
Qed.
End StepUp.

(* The survey of a step up, and what it leaves to do. *)
Lemma step_up_defined L Rt rise : 0 < rise -> proper L -> proper Rt ->
  defined.survey (fl g L) (fl g Rt) rise g /\
  exists options, survey (fl g L) (fl g Rt) rise g = Some options /\
  forall branch, (branch = 1%Z -> Survey_jumps options = true) ->
    defined.branch_crossing branch options (fl g L) (fl g Rt) rise g.
Proof.
  intros rises properL properR. pose proof (proper_flow L properL). pose proof (proper_flow Rt properR).
  split; [apply survey_defined; run; lra|].
  destruct (survey_ok g gravity L Rt rise) as (options & ? & ?); eauto using branch_crossing_defined.
Qed.

(* Every solution at a step up. *)
Lemma crossings_up_defined L Rt rise : 0 < rise -> proper L -> proper Rt ->
  defined.crossings_up (fl g L) (fl g Rt) rise g.
Proof.
  intros rises properL properR.
  destruct (step_up_defined L Rt rise) as (surveys & options & found & each); auto.
  split; [assumption|]. rewrite found. run. intros [branch []] member; [apply each; intros -> | exact I].
  cbn in member. intuition congruence.
Qed.

(* Every solution at any step. *)
Lemma every_crossing_defined L Rt rise : rise <> 0 -> proper L -> proper Rt ->
  defined.every_crossing (fl g L) (fl g Rt) rise g.
Proof.
  intros step properL properR. unfold defined.every_crossing. rewrite !mirror_ok by assumption.
  decide_sign; apply crossings_up_defined; auto using proper_mirror; lra.
Qed.

(* The preferred one. *)
Lemma preferred_at_step_defined L Rt rise prefer : rise <> 0 -> proper L -> proper Rt ->
  defined.preferred (fl g L) (fl g Rt) rise g prefer.
Proof.
  intros step properL properR. unfold defined.preferred. rewrite !mirror_ok by assumption.
  decide_sign; [destruct (step_up_defined (mirror Rt) (mirror L) (- rise)) as (? & options & -> & each) |
                destruct (step_up_defined L Rt rise) as (? & options & -> & each)];
    auto using proper_mirror; try lra; (split; [assumption|]); destruct (Survey_jumps options);
    rewrite ?andb_false_r; repeat destruct (_ && _); repeat destruct (_ || _); now apply each.
Qed.
End Gravity.
