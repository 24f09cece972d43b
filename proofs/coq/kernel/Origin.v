(* `at_origin` gives the two limits at x = 0 of the solution on a flat bed. *)
From Swe.kernel Require Export Answers Middle.

(* The 1-wave from A to N is slower than its water, or ends at a front, and that does not move right. *)
Definition stays_left A N := 0 < c N /\ u N <= 0 \/ c N = 0 /\ (0 < c A -> u A + 2 * c A <= 0).

Section Gravity.
Variables (g : R) (gravity : 0 < g).
Notation at_0 side := (state_at g side 0).

(* Such a wave has passed by at x = 0. *)
Lemma first_passed side a A N rest : proper A -> proper N -> reaches any A N -> stays_left A N ->
  at_0 side (place g a A) (first_wave g a A N ++ rest) = at_0 side (place g a N) rest.
Proof.
  intros properA properN wave left. unfold stays_left in left.
  apply (first_wave_admissible g gravity _ a) in wave as cases; auto.
  destruct cases as [[<- ->] | (w & listed & allowed & _ & _ & _ & <- & ? & edge)]; auto.
  assert (left_speed w < 0).
  { destruct (admissible_facts _ _ _ (allowed 0)) as (_ & _ & ? & _). destruct edge; [lra|].
    revert listed. unfold first_wave. repeat destruct Rlt_dec; try lra. intros [= <-]; simpl; lra. }
  rewrite listed. simpl. repeat destruct Rlt_dec; auto; lra.
Qed.

(* A 2-wave has the mirrored values of a 1-wave. *)
Lemma second_mirrored side a N B : proper N -> proper B -> reaches any (mirror B) (mirror N) ->
  at_0 side (place g a N) (second_wave g a N B) =
  reflect (at_0 (negb side) (place g a (mirror B)) (first_wave g a (mirror B) (mirror N) ++ [])).
Proof.
  intros properN%proper_mirror properB%proper_mirror wave. unfold second_wave.
  apply (first_wave_admissible g gravity _ a) in wave
    as [[-> ->] | (w & -> & allowed & _ & _ & <- & stops & _)]; auto.
  - simpl. now rewrite reflect_place, mirror_mirror.
  - rewrite <- Ropp_0 at 2. cbn [app]. rewrite <- (state_at_reflect g gravity 0), stops by auto.
    now rewrite reflect_place, mirror_mirror.
Qed.

(* `around_first_wave` gives the limits of a 1-wave, if the waves after it are still to come. *)
Lemma around_first_wave_ok a A N rest : proper A -> proper N -> reaches any A N ->
  (forall side, at_0 side (place g a N) rest = place g a N) ->
  let value side := raw_flow g (at_0 side (place g a A) (first_wave g a A N ++ rest)) in
  flat.around_first_wave (fl g A) (fl g N) g = (value true, value false).
Proof.
  intros wetA%proper_c wetN%proper_c wave to_come. unfold flat.around_first_wave, formulas.sonic_celerity.
  run.
  replace (compare (h N / g) (h A / g)) with (compare (c N) (c A)) by now rewrite <- (compare_depths g).
  destruct wave as [<- | shallows _ _ _ | s is_shock _].
  - rewrite first_wave_same by assumption. cbn [app]. rewrite !to_come, raw_flow_place by assumption.
    now decide_signs.
  - pose (k := (u A + 2 * c A) / 3). rewrite (sonic_ok g gravity A k) by (unfold k; lra).
    assert (fan : in_fan g (u A - c A - 3 * -1 * c A) a 0 = place g a (St k k)).
    { unfold in_fan, place, h, k; simpl. f_equal; field; lra. }
    unfold first_wave. do 2 (destruct Rlt_dec; try lra).
    cbn [app state_at left_speed right_speed right_state].
    unfold invariant. cbn [kind left_state left_speed sign bed place].
    rewrite !to_come, celerity_place, fan by assumption.
    decide_signs; repeat (destruct Rlt_dec; try lra); now rewrite !raw_flow_place by (unfold k; simpl; lra).
  - rewrite (proj2 (shock_speed_ok g gravity _ _ _ is_shock)). pose proof (shock_deepens _ _ _ is_shock).
    unfold first_wave. destruct Rlt_dec; try lra. rewrite <- (shock_speed_eq _ _ _ is_shock).
    cbn [app state_at left_speed right_speed right_state]. rewrite !to_come.
    decide_signs; repeat (destruct Rlt_dec; try lra); now rewrite !raw_flow_place.
Qed.

(* The velocity in the middle, or the mean speed of the fronts, tells which wave can cover x = 0. *)
Theorem at_origin_ok a L Rt list : proper L -> proper Rt -> flat_waves g any a L Rt list ->
  let value side := raw_flow g (at_0 side (place g a L) list) in
  flat.at_origin (fl g L) (fl g Rt) g = Some (value true, value false).
Proof.
  intros properL properR (N & is_middle & ->). unfold flat.at_origin.
  rewrite (middle_ok g gravity any L N Rt) by assumption. run. cbv zeta.
  destruct is_middle as (properN & first & second & apart).
  set (heading := if curves.is_dry _ then _ else _).
  assert (sides : (heading <= 0 -> stays_left L N) /\ (0 <= heading -> stays_left (mirror Rt) (mirror N))).
  { unfold heading, stays_left, flat.between_fronts, formulas.front_speed.
    rewrite is_dry_ok by auto using proper_c.
    apply (depth_place g gravity) in properL, properR, properN. cbn [mirror]. decide_signs; simpl; lra. }
  pose proof (proper_mirror _ properR); pose proof (proper_mirror _ properN).
  assert (to_come : 0 <= heading ->
    forall side, at_0 side (place g a N) (second_wave g a N Rt) = place g a N).
  { intros ? side. rewrite second_mirrored, first_passed by tauto. simpl.
    now rewrite reflect_place, mirror_mirror. }
  decide_sign.
  - rewrite !(first_passed _ a L), !second_mirrored by (auto; apply sides; lra).
    now rewrite !mirror_ok, (around_first_wave_ok a _ _ []).
  - now rewrite !first_passed, !to_come, raw_flow_place by (auto using proper_c; try apply sides; lra).
  - f_equal. apply around_first_wave_ok; auto. apply to_come; lra.
Qed.
End Gravity.
