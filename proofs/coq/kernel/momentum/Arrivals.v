(* `climbed` and `fallen` find the states that the law joins across the step. *)
From Swe.kernel Require Export momentum.Imbalance.

(* Wet states are in one order by depth and by celerity. *)
Lemma h_order A B : 0 < c A -> 0 < c B ->
  c A < c B /\ h A < h B \/ c A = c B /\ h A = h B \/ c B < c A /\ h B < h A.
Proof. unfold h. intros. destruct (Rtotal_order (c A) (c B)) as [| [-> |]]; nra. Qed.

(* Moving water that is deeper than a slow state is subcritical. *)
Lemma deeper_subcritical K V : slow K -> 0 < q K -> q V = q K -> c K < c V -> u V < c V.
Proof. intros [wet ?] moves same order. pose proof (u_pos V). pose proof (shallower K V). lra. Qed.

Section Law.
Variables (g : R) (gravity : 0 < g) (closure : law) (rise : R).
Hypothesis rises : 0 < rise.
Notation d := (g * rise).
Notation code := (laws.encoded (member closure) g).

(* Slow flow that climbs has room for the crest, and none to spare only if it is critical on top. *)
Lemma glides_room A B C : glides closure d A B -> crest_of A C ->
  B = C /\ u B = c B /\ spare closure d A C = 0 \/ c C < c B /\ u B < c B /\ 0 < spare closure d A C.
Proof.
  intros contact is_crest. assert (up : 0 < d) by positive. pose proof contact as (_ & slowB & same & zero).
  destruct (crest_both _ _ is_crest) as (fastC & slowC & _), is_crest as (_ & critical & sameC).
  pose proof (fast_slow C B fastC slowB). pose proof (deeper_subcritical C B slowC (fast_q_pos _ fastC)).
  destruct (glides_order closure d ltac:(lra) A B C) as [| [-> |]]; auto; [right|]; lra.
Qed.

(* The residual on top. Water that is level with the top meets the same thrust from a higher face. *)
Lemma top_residual_ok A X sign : 0 < c A -> 0 < c X -> q X = q A ->
  let face := if (laws.Law_value (member closure) =? laws.Law_value laws.Law_THRUST)%Z &&
    (compare (h A / g) rise =? 0)%Z then 2 * rise else rise in
  contacts.top_residual_0 (h X / g) code (h A / g) (h A / g * u A) face sign g =
  sign * spare closure d A X / g.
Proof.
  intros wetA wetX same height. unfold contacts.top_residual_0. rewrite decoded_ok, spare_up by positive.
  destruct (imbalance_ok g gravity closure A X height (h A / g * u A)) as (? & ? & ? & ->); auto;
    [unfold q; lra|].
  replace (imbalance closure (g * height) A X) with (imbalance closure d A X); [lra|].
  unfold height, imbalance, face. rewrite compare_length by assumption. assert (0 < d) by positive.
  by_law closure; decide_signs; try reflexivity. now rewrite !larger_left by lra.
Qed.

(* A stream arrives between its own depth and the summit. *)
Theorem climbed_fast A B S : shoots closure d A B -> summit_of closure d A S -> c B < c S ->
  contacts.climbed (member closure) (fl g A) (fl g S) true rise g = Some (fl g B).
Proof.
  intros contact is_summit short. assert (up : 0 < d) by positive.
  pose proof contact as (fastA & [wetB _] & same & _). pose proof (fast_q_pos _ fastA) as moves.
  destruct fastA as [wetA _]. pose proof (h_pos _ wetA) as deep. pose proof is_summit as (wetS & _).
  assert (scaled : forall x, g * (x / g) = x) by (intro; field; lra).
  unfold contacts.climbed. run. rewrite (root_is_state g gravity _ _ _ B); rewrite ?scaled.
  - run. now rewrite same_discharge_ok.
  - assumption.
  - positive.
  - replace (g * _) with (h A / 2) by (field; lra). pose proof (h_lt A B). pose proof (h_lt B S).
    destruct (shoots_depths closure d ltac:(lra) A B contact); lra.
  - intros X wetX sameX [_ within]. rewrite top_residual_ok by (assumption || lra).
    replace (g / g) with 1 by (field; lra). apply signed_scaled; [assumption|]. unfold signed.
    assert (reaches : arrives closure d X).
    { pose proof (h_order X S wetX wetS). unfold arrives.
      destruct (summit_order _ _ _ _ X moves is_summit) as [| [-> |]]; lra. }
    pose proof (arrives_fast closure d X up wetX ltac:(lra) reaches) as fastX.
    destruct (shoots_order closure d ltac:(lra) A B X) as [| [-> |]]; auto; try lra.
    destruct contact as (_ & _ & _ & ? & _). lra.
Qed.

(* Slow flow arrives between the crest and its own depth. *)
Theorem climbed_slow A B C : glides closure d A B -> crest_of A C -> c C < c B ->
  contacts.climbed (member closure) (fl g A) (fl g C) false rise g = Some (fl g B).
Proof.
  intros contact is_crest deep. assert (up : 0 < d) by positive.
  pose proof contact as ([wetA _] & [wetB _] & same & zero). pose proof (h_pos _ wetA).
  destruct (crest_both _ _ is_crest) as (_ & slowC & _), is_crest as (wetC & _ & sameC).
  assert (scaled : forall x, g * (x / g) = x) by (intro; field; lra).
  unfold contacts.climbed. run. rewrite (root_is_state g gravity _ _ _ B); rewrite ?scaled.
  - run. now rewrite same_discharge_ok.
  - assumption.
  - positive.
  - replace (g * _) with (2 * h A) by (field; lra). pose proof (h_lt B A). pose proof (h_lt C B).
    destruct (glides_depths closure d ltac:(lra) A B contact); lra.
  - intros X wetX sameX [within _]. rewrite top_residual_ok by (assumption || lra).
    replace (g / g) with 1 by (field; lra). apply signed_scaled; [assumption|]. unfold signed.
    assert (slowX : slow X) by (pose proof (h_order C X); apply (slow_deeper C); (assumption || lra)).
    destruct (glides_order closure d ltac:(lra) A B X) as [| [-> |]]; auto; lra.
Qed.

(* The residual at the foot. *)
Lemma low_residual_ok A X sign : 0 < c A -> 0 < c X -> q X = q A ->
  contacts.low_residual_0 (h X / g) code (h A / g) (h A / g * u A) rise sign g =
  - sign * spare closure (- d) A X / g.
Proof.
  intros wetA wetX same. assert (up : 0 < d) by positive. unfold contacts.low_residual_0.
  rewrite decoded_ok, spare_down, Ropp_involutive by lra.
  destruct (imbalance_ok g gravity closure X A rise (h A / g * u A)) as (? & ? & ? & ->); auto; [|lra].
  rewrite same. unfold q. lra.
Qed.

(* A falling sheet thins, but keeps less flux than the greatest force would give it. *)
Theorem fallen_fast A B : shoots closure (- d) A B ->
  contacts.fallen (member closure) (fl g A) true rise g = Some (fl g B).
Proof.
  intros contact. assert (up : 0 < d) by positive. pose proof contact as (fastA & [wetB _] & same & zero & _).
  pose proof (fast_q_pos _ fastA) as moves. pose proof (u_pos _ moves). pose proof fastA as [wetA _].
  pose proof (h_pos _ wetA) as deep. pose proof (sheet_bound closure (- d) A B ltac:(lra) contact) as bound.
  rewrite Ropp_involutive in bound. pose proof (face_pos closure d up (h A) (h A) deep ltac:(lra)) as pushes.
  assert (scaled : forall x, g * (x / g) = x) by (intro; field; lra).
  unfold contacts.fallen, fl at 1. rewrite force_ok by assumption. cbv beta iota zeta.
  set (most := M A + _) in bound. assert (0 < most) by (unfold most, M; positive).
  replace (formulas.momentum_flux _ _ _ + _) with (most / g)
    by (unfold formulas.momentum_flux, most, M, q; field; lra).
  rewrite (root_is_state g gravity _ _ _ B); rewrite ?scaled.
  - run. now rewrite same_discharge_ok.
  - assumption.
  - positive.
  - pose proof (h_lt B A). destruct (shoots_depths closure (- d) ltac:(lra) A B contact); split; try lra.
    apply Rminus_gt_0_lt.
    replace (_ - _) with ((h B * most + (h B * most - q A * q A)) / 2 / most) by (unfold q; field; lra).
    positive.
  - intros X wetX sameX [_ within]. rewrite low_residual_ok by (assumption || lra).
    replace (g / g) with 1 by (field; lra). apply signed_scaled; [assumption|]. unfold signed.
    assert (fastX : fast X) by (pose proof (h_order A X); apply (fast_shallower A); (assumption || lra)).
    destruct (shoots_order closure (- d) ltac:(lra) A B X) as [| [-> |]]; auto; lra.
Qed.

(* Slow flow that falls slows down, so its surface rises. *)
Lemma pool_higher A B : glides closure (- d) A B -> 0 < q A -> h A + d < h B.
Proof.
  intros contact moves. assert (up : 0 < d) by positive.
  destruct (glides_depths closure (- d) ltac:(lra) A B contact) as [| (_ & order & _)]; [lra|].
  destruct contact as ([wetA _] & [wetB _] & same & zero). pose proof (h_pos _ wetA).
  pose proof (h_pos _ wetB).
  rewrite spare_down, Ropp_involutive in zero by lra. unfold imbalance, M in zero. rewrite <- same in zero.
  assert (0 < q A * (u A - u B)) by (pose proof (u_pos B); pose proof (shallower A B); positive).
  pose proof (face_still closure d up (h B) (h A)) as still. cbv zeta in still. lra.
Qed.

(* That bounds the pool from below. *)
Theorem fallen_slow A B : glides closure (- d) A B -> 0 < q A ->
  contacts.fallen (member closure) (fl g A) false rise g = Some (fl g B).
Proof.
  intros contact moves. assert (up : 0 < d) by positive.
  pose proof contact as (slowA & [wetB _] & same & zero).
  pose proof slowA as [wetA _]. pose proof (h_pos _ wetA) as deep.
  assert (bottom : g * (h A / g + rise) = h A + d) by (field; lra).
  unfold contacts.fallen, fl at 1. cbv beta iota zeta.
  rewrite (root_is_state g gravity _ _ _ B); rewrite ?bottom.
  - run. now rewrite same_discharge_ok.
  - assumption.
  - lra.
  - replace (g * (3 * _ + _)) with (3 * h A - 2 * - d) by (field; lra).
    split; [now apply pool_higher | apply (pool_bound closure); (assumption || lra)].
  - intros X wetX sameX [within _]. rewrite low_residual_ok by (assumption || lra).
    replace (g / g) with 1 by (field; lra). apply signed_scaled; [assumption|]. unfold signed.
    assert (slowX : slow X) by (pose proof (h_order A X); apply (slow_deeper A); (assumption || lra)).
    destruct (glides_order closure (- d) ltac:(lra) A B X) as [| [-> |]]; auto; lra.
Qed.
End Law.
