(* Under a momentum law too, every problem over a step has a solution. *)
From Swe.theory Require Export momentum.OneEach Existence.

(* The tailwater is a continuous function of the discharge, and starts from the wall state. *)
Lemma tailwater_family Rt w : 0 <= c Rt -> wall (mirror Rt) w -> exists k v,
  continuity k /\ continuity v /\ k 0 = w /\ v 0 = 0 /\ forall y, 0 < y -> tailwater Rt y (St (k y) (v y)).
Proof.
  intros properR rests.
  destruct (accepted_by_depth _ _ properR rests) as (v & smooth & still & grows & accepts).
  destruct rests as [w_pos _]. destruct (celerity_by_discharge w v) as (k & smooth' & start & carries); auto.
  exists k, (fun y => v (k y)). do 3 (split; [auto; continuous|]). split; [now rewrite start|].
  intros y flows. destruct (carries y flows) as [deep ?], (accepts _ deep), (grows (k y) (k y)); [lra|].
  repeat split; auto; simpl; lra.
Qed.

Section Law.
Variable closure : law.
Notation law_form := (law_form closure).
Notation law_crosses := (law_crosses closure).

(* The mirror image of what is on the step. *)
Lemma law_step_mirror d A B : law_step closure d A B -> law_step closure (- d) (mirror B) (mirror A).
Proof.
  unfold law_step. rewrite !mirror_mirror, Ropp_involutive. intros [? | [rests | ?]]; auto.
  right; left. unfold at_rest, h in *; simpl; lra.
Qed.

(* The mirror image of a solution is one. *)
Lemma law_crosses_mirror d L Rt A B :
  law_crosses d L Rt A B -> law_crosses (- d) (mirror Rt) (mirror L) (mirror B) (mirror A).
Proof.
  intros (toA & step%law_step_mirror & accepts).
  repeat split; auto; apply flat_sides; now rewrite ?mirror_mirror.
Qed.

(* The same, in both directions. *)
Lemma law_crosses_mirror_iff d L Rt A B :
  law_crosses (- d) (mirror Rt) (mirror L) (mirror B) (mirror A) <-> law_crosses d L Rt A B.
Proof.
  split; [|apply law_crosses_mirror]. intros mirrored%law_crosses_mirror.
  now rewrite !mirror_mirror, Ropp_involutive in mirrored.
Qed.

(* Flow to the right is a solution. *)
Lemma law_rightward_crosses d L Rt A B : ends L Rt A B -> law_form d A B -> law_crosses d L Rt A B.
Proof. intros (toA & accepts & flows) step. repeat split; auto using wave_flat. now left. Qed.

(* And every solution that flows to the right is of that kind. *)
Lemma law_crosses_rightward d L Rt A B : flat neg L A -> 0 < q A -> law_form d A B -> flat pos B Rt ->
  ends L Rt A B.
Proof.
  intros toA flows [wetA _]%law_form_ends accepts. repeat split; auto.
  apply upstream_wave; auto. left; now apply u_pos.
Qed.

(* Every solution belongs to a branch. *)
Theorem law_crosses_branches d L Rt A B : law_crosses d L Rt A B <->
  law_pass closure d L Rt A B \/ law_jump closure d L Rt A B \/ law_bore closure d L Rt A B.
Proof.
  unfold law_pass, law_jump, law_bore. split.
  - intro solves. pose proof (law_crosses_mirror _ _ _ _ _ solves) as (toB & _ & accepts').
    destruct solves as (toA & [[flows step] | [rests | [flows step]]] & accepts); [|tauto|].
    + pose proof (law_crosses_rightward _ _ _ _ _ toA flows step accepts).
      unfold Balance.law_form in step; tauto.
    + pose proof (law_crosses_rightward _ _ _ _ _ toB flows step accepts'). tauto.
  - intros [[? ?] | [[? ?] | [[? ?] | [(? & ? & ?) | [? ?]]]]];
      try (apply law_rightward_crosses; unfold Balance.law_form; tauto).
    + unfold Balance.law_crosses, law_step; tauto.
    + now apply law_crosses_mirror_iff, law_rightward_crosses.
Qed.

Section Rightward.
Variables (d : R) (L Rt : water) (wl wr : R).
Hypotheses (stepped : d <> 0) (properR : 0 <= c Rt) (left_wall : wall L wl)
  (right_wall : wall (mirror Rt) wr).
Hypotheses (wet_wall : 0 < wl) (higher : wr * wr + d < wl * wl).

(* If the tailwater asks for more momentum than the arc starts with, the two balance somewhere along it. *)
Lemma law_arc_exists J V : wave1 neg L J -> slow J -> 0 < q J -> tailwater Rt (q J) V ->
  spare closure d J V <= 0 -> exists A B, ends L Rt A B /\ glides closure d A B /\ c J <= c A.
Proof.
  intros toJ slowJ flows tailV deficit. pose proof slowJ as [wetJ _]. pose proof (u_pos J flows).
  destruct (tailwater_family _ _ properR right_wall) as (k & v & smooth_k & smooth_v & start & still & each).
  destruct (wall_cases _ _ left_wall) as [(_ & wetL & rests) | ?]; [|lra].
  pose (T y := St (k y) (v y)). pose (surplus x := spare closure d (on L x) (T (q (on L x)))).
  assert (at_start : surplus (c J) <= 0).
  { unfold surplus. destruct (wave_on _ _ _ toJ wetL) as [_ <-].
    unfold T. now rewrite (tailwater_unique _ _ _ V (each _ flows)). }
  assert (at_wall : 0 < surplus wl).
  { unfold surplus, T. replace (q (on L wl)) with 0 by (unfold q; simpl; rewrite rests; ring).
    apply spare_still; auto; unfold h; simpl; rewrite ?start; lra. }
  destruct (zero_between surplus (c J) wl) as (x & [deep [moving | ->]] & balanced); try lra.
  - intros; apply (spare_continuous closure d (on L)); unfold q, h; simpl; continuous.
  - pose proof (wave_u _ _ _ toJ wetL); pose proof (phi_order _ (c J) wl wetL); lra.
  - assert (rightward : 0 < u (on L x)) by (pose proof (phi_lt _ _ _ wetL moving); simpl; lra).
    destruct (arc_member L J x) as [toA slowA]; auto; [lra|].
    pose proof (q_pos _ (proj1 slowA) rightward) as carries. destruct (each _ carries) as (? & ? & ?).
    exists (on L x), (T (q (on L x))). split; [|split; auto]; do 2 (split; auto).
Qed.

(* Otherwise the feed has momentum to spare. It passes over the step, or the step holds a jump. *)
Theorem law_rightward_exists : exists A B, ends L Rt A B /\ law_form d A B.
Proof.
  destruct (wet_wall_feeds L wl left_wall wet_wall) as (P & toP & fastP).
  pose proof (fast_q_pos P fastP) as flows.
  destruct (behind_exists P fastP) as [J toJ], (tailwater_exists Rt _ properR flows) as [V tailV].
  pose proof toJ as (slowJ & qJ & _). pose proof tailV as (slowV & qV & acceptsV). unfold Balance.law_form.
  destruct (Rle_lt_dec (spare closure d J V) 0) as [deficit | surplus].
  { destruct (law_arc_exists J V) as (A & B & ? & ? & _); rewrite ?qJ; eauto 6 using behind_feed. }
  destruct (shoots_if_spare closure d P J V) as [B toB]; auto; [lra|].
  pose proof toB as (_ & fastB & qB & _). destruct (behind_exists B fastB) as [K toK].
  pose proof toK as (slowK & qK & MK & _). exists P.
  destruct (tailwater_depth _ _ _ K tailV flows slowK ltac:(lra)) as [[pushed _] | swept].
  - exists V. repeat split; auto. right; left. do 2 (split; auto). exists B, J. do 2 (split; auto).
    pose proof (slow_mono K V slowK slowV); lra.
  - exists B. repeat split; auto. apply outflow with K; auto. destruct swept as [[_ ?] | ?]; lra.
Qed.
End Rightward.

(* Water flows from the higher wall level, if that is wet. Otherwise it rests. *)
Theorem law_crossing_exists d L Rt : d <> 0 -> 0 <= c L -> 0 <= c Rt -> exists A B, law_crosses d L Rt A B.
Proof.
  intros stepped properL properR.
  destruct (wall_exists L properL) as [wl left_wall], (wall_exists (mirror Rt) properR) as [wr right_wall].
  pose proof left_wall as [? toA]. destruct (proj1 (wall_right _ _) right_wall) as [? accepts].
  assert (0 < wl /\ wr * wr + d < wl * wl \/ 0 < wr /\ wl * wl + - d < wr * wr \/
          at_rest d (St wl 0) (St wr 0)) as [[? ?] | [[? ?] | rests]] by (unfold at_rest, h; simpl; lra).
  - destruct (law_rightward_exists d L Rt wl wr) as (A & B & ? & ?); eauto using law_rightward_crosses.
  - destruct (law_rightward_exists (- d) (mirror Rt) (mirror L) wr wl) as (A & B & ? & ?);
      rewrite ?mirror_mirror; auto; [lra|].
    exists (mirror B), (mirror A). apply law_crosses_mirror_iff. rewrite !mirror_mirror.
    now apply law_rightward_crosses.
  - exists (St wl 0), (St wr 0). unfold Balance.law_crosses, law_step; auto.
Qed.
End Law.
