(* Every problem over a step has a solution. *)
From Swe.theory Require Export Uniqueness.

(* The mirror image of a solution is one. *)
Lemma crosses_mirror d L Rt A B :
  crosses d L Rt A B -> crosses (- d) (mirror Rt) (mirror L) (mirror B) (mirror A).
Proof.
  intros (toA & step & accepts). split; [|split]; try (apply flat_sides; now rewrite ?mirror_mirror).
  unfold on_step. rewrite !mirror_mirror, Ropp_involutive. destruct step as [? | [rests | ?]]; auto.
  right; left. unfold at_rest, h in *; simpl; lra.
Qed.

(* The same, in both directions. *)
Lemma crosses_mirror_iff d L Rt A B :
  crosses (- d) (mirror Rt) (mirror L) (mirror B) (mirror A) <-> crosses d L Rt A B.
Proof.
  split; [|apply crosses_mirror]. intros mirrored%crosses_mirror.
  now rewrite !mirror_mirror, Ropp_involutive in mirrored.
Qed.

(* Flow to the right is a solution. *)
Lemma rightward_crosses d L Rt A B : ends L Rt A B -> form d A B -> crosses d L Rt A B.
Proof. intros (toA & accepts & flows) step. repeat split; auto using wave_flat. now left. Qed.

(* And every solution that flows to the right is of that kind. *)
Lemma crosses_rightward d L Rt A B : flat neg L A -> 0 < q A -> form d A B -> flat pos B Rt -> ends L Rt A B.
Proof.
  intros toA flows step accepts. repeat split; auto. apply upstream_wave; auto; [|left; now apply u_pos].
  destruct step as [[[? _] _] | [[[? _] _]%jumps_ends | [[? _] _]]]; auto.
Qed.

(* Every solution belongs to a branch. *)
Theorem crosses_branches d L Rt A B :
  crosses d L Rt A B <-> is_pass d L Rt A B \/ is_jump d L Rt A B \/ is_bore d L Rt A B.
Proof.
  unfold is_pass, is_jump, is_bore. split.
  - intro solves. pose proof (crosses_mirror _ _ _ _ _ solves) as (toB & _ & accepts').
    destruct solves as (toA & [[flows step] | [rests | [flows step]]] & accepts); [|tauto|].
    + pose proof (crosses_rightward _ _ _ _ _ toA flows step accepts). unfold form in step; tauto.
    + pose proof (crosses_rightward _ _ _ _ _ toB flows step accepts'). tauto.
  - intros [[? ?] | [[? ?] | [[? ?] | [(? & ? & ?) | [? ?]]]]];
      try (apply rightward_crosses; unfold form; tauto).
    + unfold crosses, on_step; tauto.
    + now apply crosses_mirror_iff, rightward_crosses.
Qed.

Section Rightward.
Variables (d : R) (L Rt : water) (wl wr : R).
Hypotheses (properR : 0 <= c Rt) (left_wall : wall L wl) (right_wall : wall (mirror Rt) wr).
Hypotheses (wet_wall : 0 < wl) (higher : wr * wr + d < wl * wl).

(* If the tailwater asks for more head than the arc starts with, the two balance somewhere along it. *)
Lemma arc_exists J V : wave1 neg L J -> slow J -> 0 < q J -> tailwater Rt (q J) V -> E J - d <= E V ->
  exists A B, ends L Rt A B /\ keeps slow d A B.
Proof.
  intros toJ slowJ flows%u_pos tailV deficit. pose proof slowJ as [wetJ _].
  destruct (tailwater_energy _ _ properR right_wall) as (T & smooth & start & each).
  destruct (wall_cases _ _ left_wall) as [(_ & wetL & rests) | ?]; [|lra].
  pose (surplus k := E (on L k) - d - T (q (on L k))).
  assert (at_start : surplus (c J) <= 0).
  { unfold surplus. destruct (wave_on _ _ _ toJ wetL) as [_ <-].
    destruct (each (q J)) as (W & tailW & <-); [now apply q_pos|].
    rewrite (tailwater_unique _ _ W V tailW); auto; lra. }
  assert (at_wall : 0 < surplus wl).
  { unfold surplus, E, q, h; simpl. rewrite rests. replace (wl * wl * _) with 0 by ring. lra. }
  destruct (zero_between surplus (c J) wl) as (k & [deep [moving | ->]] & balanced); try lra.
  - intros; unfold surplus, E, q, h; simpl; continuous.
  - pose proof (wave_u _ _ _ toJ wetL); pose proof (phi_order _ (c J) wl wetL); lra.
  - assert (rightward : 0 < u (on L k)) by (pose proof (phi_lt _ _ _ wetL moving); simpl; lra).
    destruct (arc_member L J k) as [toA slowA]; auto; [lra|].
    pose proof (q_pos _ (proj1 slowA) rightward) as carries.
    destruct (each _ carries) as (B & (? & ? & ?) & ?). exists (on L k), B.
    unfold surplus in balanced. split; do 2 (split; auto); lra.
Qed.

(* A side with a wet wall state has a feed. *)
Lemma wet_wall_feeds : exists P, wave1 neg L P /\ fast P.
Proof.
  destruct (wall_cases _ _ left_wall) as [(_ & wetL & rests) | ?]; [|lra].
  apply feed_exists; auto. pose proof (phi_lt _ _ _ wetL wet_wall); pose proof (phi_fan (c L) 0); lra.
Qed.

(* Otherwise the feed has head to spare. It passes over the step, or burns the rest in a jump. *)
Theorem rightward_exists : exists A B, ends L Rt A B /\ form d A B.
Proof.
  destruct wet_wall_feeds as (P & toP & fastP). pose proof (fast_q_pos P fastP) as flows.
  destruct (behind_exists P fastP) as [J toJ], (tailwater_exists Rt _ properR flows) as [V tailV].
  pose proof toJ as (slowJ & qJ & _). pose proof tailV as (slowV & qV & acceptsV). unfold form.
  destruct (Rle_lt_dec (E J - d) (E V)) as [deficit | spare].
  { destruct (arc_exists J V) as (A & B & ? & ?); rewrite ?qJ; eauto 6 using behind_feed. }
  pose proof (behind_loses _ _ toJ). destruct (fast_contact_exists d P V) as [B toB]; auto; [lra|].
  pose proof toB as (_ & fastB & qB & _). destruct (behind_exists B fastB) as [K toK].
  pose proof toK as (slowK & qK & _). exists P.
  destruct (tailwater_order _ _ _ K tailV flows slowK ltac:(lra)) as [[pushed _] | held].
  - exists V. repeat split; auto. right; left. apply (jump_exists d P V B K J); auto.
  - exists B. repeat split; auto. apply outflow with K; auto. destruct held as [[_ ?] | ?]; lra.
Qed.
End Rightward.

(* Water flows from the higher wall level, if that is wet. Otherwise it rests. *)
Theorem crossing_exists d L Rt : 0 <= c L -> 0 <= c Rt -> exists A B, crosses d L Rt A B.
Proof.
  intros properL properR.
  destruct (wall_exists L properL) as [wl left_wall], (wall_exists (mirror Rt) properR) as [wr right_wall].
  pose proof left_wall as [? toA]. destruct (proj1 (wall_right _ _) right_wall) as [? accepts].
  assert (0 < wl /\ wr * wr + d < wl * wl \/ 0 < wr /\ wl * wl + - d < wr * wr \/
          at_rest d (St wl 0) (St wr 0)) as [[? ?] | [[? ?] | rests]] by (unfold at_rest, h; simpl; lra).
  - destruct (rightward_exists d L Rt wl wr) as (A & B & ? & ?); eauto using rightward_crosses.
  - destruct (rightward_exists (- d) (mirror Rt) (mirror L) wr wl) as (A & B & ? & ?);
      rewrite ?mirror_mirror; auto.
    exists (mirror B), (mirror A). apply crosses_mirror_iff. rewrite !mirror_mirror.
    now apply rightward_crosses.
  - exists (St wl 0), (St wr 0). unfold crosses, on_step; auto.
Qed.
