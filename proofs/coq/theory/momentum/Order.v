(* Where the spare momentum changes sign. It is not monotone, but it changes sign only once. *)
From Swe.theory Require Export momentum.Forces.

Section Law.
Variables (closure : law) (d : R).
Hypothesis stepped : d <> 0.
Notation imbalance := (imbalance closure).
Notation spare := (spare closure d).
Notation shoots := (shoots closure d).
Notation glides := (glides closure d).
Notation held := (held closure d).

(* Water that can reach a slow state has momentum to spare for any shallower one. *)
Lemma shallower_tail A B B' : slow A -> slow B' -> q B = q A -> q B' = q A -> c B' < c B ->
  0 <= spare A B -> 0 < spare A B'.
Proof.
  intros slowA slowB' qB qB' order. destruct (Rdichotomy _ _ stepped) as [down | up].
  - rewrite !spare_down by auto.
    pose proof (deeper_foot closure (- d) ltac:(lra) B' B A slowB' (proj1 slowA)); lra.
  - rewrite !spare_up by auto. pose proof (slow_top closure d up A B' B slowB'); lra.
Qed.

(* It has more still if it is deeper, with less discharge and more flux. *)
Lemma deeper_source A B A' B' : slow A -> 0 < c B -> slow A' -> slow B' -> q B = q A -> q B' = q A' ->
  c A < c A' -> q A' <= q A -> M A < M A' -> c B' <= c B -> 0 <= spare A B -> 0 < spare A' B'.
Proof.
  intros slowA wetB slowA' slowB' qB qB' deeper_source less more order.
  pose proof (proj1 slowA) as wetA; pose proof (proj1 slowA') as wetA'.
  destruct (slow_square A' slowA') as [flows _].
  pose (Y := at_q (q A') (c B)). assert (qY : q Y = q A') by now apply q_at_q.
  assert (B_is : at_q (q A) (c B) = B) by (rewrite <- qB; now apply at_q_eq).
  intro enough. enough (0 < spare A' Y).
  { destruct (by_depth B' Y (proj1 slowB')) as [? | [-> | ?]]; simpl in *; try lra.
    apply (shallower_tail A' Y); auto; lra. }
  revert enough. destruct (Rdichotomy _ _ stepped) as [down | up].
  - rewrite !spare_down by auto. pose proof (less_discharge (q A') (q A) (c B) (c B)) as gap.
    rewrite B_is in gap. fold Y in gap. pose proof (face_top closure (- d) (h B) (h A) (h A')).
    assert (0 <= offset closure (- d) * (h A' - h A)).
    { apply Rmult_le_pos; [apply offset_nonneg | pose proof (h_lt A A')]; lra. }
    unfold Balance.imbalance. change (h Y) with (h B). lra.
  - rewrite !spare_up by auto. intro enough. pose (X := at_q (q A) (c A')).
    pose proof (deeper_foot closure d up A X B slowA wetB qB (q_at_q _ _ wetA') deeper_source enough)
      as surplus.
    pose proof (less_flux_shallower A B slowA qB (flux_falls closure d up A B wetA enough)).
    pose proof (less_discharge (q A') (q A) (c B) (c A')) as gap. rewrite B_is, (at_q_eq A') in gap by auto.
    fold X Y in gap. unfold Balance.imbalance in *. change (h Y) with (h B).
    change (h X) with (h A') in surplus. lra.
Qed.

(* So there is more to spare further along the upstream arc, if the water beyond the step is no deeper. *)
Theorem spare_along_arc L A B A' B' : wave1 neg L A -> wave1 neg L A' -> slow A -> slow A' ->
  0 < c B -> slow B' -> q B = q A -> q B' = q A' -> c A < c A' -> c B' <= c B ->
  0 <= spare A B -> 0 < spare A' B'.
Proof.
  intros toA toA' slowA slowA' wetB slowB' qB qB' order. destruct (arc _ _ _ toA toA' slowA slowA' order).
  apply deeper_source; eauto using arc_flux; lra.
Qed.

(* Among slow states, the one that the law gives is where the spare momentum turns negative. *)
Theorem glides_order A B X : glides A B -> slow X -> q X = q A ->
  c X < c B /\ 0 < spare A X \/ X = B \/ c B < c X /\ spare A X < 0.
Proof.
  intros (slowA & slowB & qB & balance) slowX qX.
  pose proof (shallower_tail A B X slowA slowX); pose proof (shallower_tail A X B slowA slowB).
  destruct (by_depth X B (proj1 slowX)) as [? | [? | ?]]; auto; lra.
Qed.

(* Among fast states that the stream could arrive in, it is where that turns positive. *)
Theorem shoots_order A B X : shoots A B -> fast X -> q X = q A -> (0 < d -> arrives closure d X) ->
  c X < c B /\ spare A X < 0 \/ X = B \/ c B < c X /\ 0 < spare A X.
Proof.
  intros (fastA & fastB & qB & balance & reachB) fastX qX reachX. revert balance.
  pose proof (proj1 fastB) as wetB; pose proof (proj1 fastX) as wetX; pose proof (fast_q_pos A fastA).
  destruct (Rdichotomy _ _ stepped) as [down | up].
  - rewrite !spare_down by auto. assert (up : 0 < - d) by lra.
    pose proof (shallower_foot closure _ up B X A fastB fastA);
      pose proof (shallower_foot closure _ up X B A fastX fastA).
    destruct (by_depth X B wetX) as [? | [? | ?]]; auto; lra.
  - rewrite !spare_up by auto. intro.
    destruct (by_depth X B wetX) as [? | [? | ?]]; auto; [lra | left | right; right].
    + assert (imbalance d A X < imbalance d A B) by (apply below_summit; auto; lra). lra.
    + assert (imbalance d A B < imbalance d A X) by (apply below_summit; auto; lra). lra.
Qed.

(* So the rise decides the state after a slow contact, *)
Lemma glides_unique A B B' : glides A B -> glides A B' -> B = B'.
Proof.
  intros (_ & slowB & ? & ?) toB'. destruct (glides_order A B' B toB' slowB) as [? | [? | ?]]; auto; lra.
Qed.

(* and after a fast one. *)
Lemma shoots_unique A B B' : shoots A B -> shoots A B' -> B = B'.
Proof.
  intros (_ & fastB & ? & ? & ?) toB'. destruct (shoots_order A B' B toB' fastB) as [? | [? | ?]]; auto; lra.
Qed.

(* Fast flow deepens as it climbs, and thins as it falls. It is supercritical at the foot. *)
Lemma shoots_depths A B : shoots A B ->
  0 < d /\ c A < c B /\ c A < u A /\ M B < M A \/ d < 0 /\ c B < c A /\ c B < u B /\ M A < M B.
Proof.
  assert (climbs : forall e X T, 0 < e -> fast X -> fast T -> q T = q X -> imbalance e X T = 0 ->
    c X < c T /\ c X < u X /\ M T < M X).
  { intros e X T up fastX fastT same_q balance.
    pose proof (flux_falls closure e up X T (proj1 fastX) ltac:(lra)).
    pose proof (more_flux_shallower T X fastT fastX); pose proof (deeper X T). unfold fast in *; lra. }
  intros (fastA & fastB & same_q & balance & _). destruct (Rdichotomy _ _ stepped) as [down | up].
  - rewrite spare_down in balance by auto. right. split; auto. apply (climbs (- d)); auto; lra.
  - rewrite spare_up in balance by auto. left. split; auto. apply (climbs d); auto.
Qed.

(* Slow flow does the opposite, and is subcritical at the foot. *)
Lemma glides_depths A B : glides A B ->
  0 < d /\ c B < c A /\ u A < c A /\ M B < M A \/ d < 0 /\ c A < c B /\ u B < c B /\ M A < M B.
Proof.
  assert (climbs : forall e X T, 0 < e -> slow X -> slow T -> q T = q X -> imbalance e X T = 0 ->
    c T < c X /\ u X < c X /\ M T < M X).
  { intros e X T up slowX slowT same_q balance.
    pose proof (flux_falls closure e up X T (proj1 slowX) ltac:(lra)).
    pose proof (less_flux_shallower X T slowX); pose proof (deeper T X). unfold slow in *; lra. }
  intros (slowA & slowB & same_q & balance). destruct (Rdichotomy _ _ stepped) as [down | up].
  - rewrite spare_down in balance by auto. right. split; auto. apply (climbs (- d)); auto; lra.
  - rewrite spare_up in balance by auto. left. split; auto. apply (climbs d); auto.
Qed.

(* A jump on the low side of the step needs more force than one on top, as the water at the foot is deeper. *)
Theorem force_order A B K J : shoots A B -> behind B K -> behind A J ->
  0 < d /\ spare J K < 0 \/ d < 0 /\ 0 < spare J K.
Proof.
  assert (deepens : forall X Y, behind X Y -> 0 <= h X <= h Y /\ (c X < u X -> h X < h Y)).
  { intros X Y toY. destruct (behind_wave any X Y toY I) as [_ ?].
    split; [split; [apply Rle_0_sqr | apply h_le; lra]|].
    intros [? _]%(behind_shock X Y toY)%shock_deepens. apply h_lt; lra. }
  intros toB toK toJ. pose proof (deepens _ _ toK); pose proof (deepens _ _ toJ).
  destruct toK as (_ & _ & MK & _), toJ as (_ & _ & MJ & _). pose proof toB as (_ & _ & _ & balance & _).
  destruct (shoots_depths A B toB) as [(up & _ & ? & _) | (down & _ & ? & _)]; [left | right]; revert balance.
  - rewrite !spare_up by auto. pose proof (face_grows closure d up (h A) (h J) (h B) (h K)).
    unfold Balance.imbalance; lra.
  - rewrite !spare_down by auto. pose proof (face_grows closure (- d) ltac:(lra) (h B) (h K) (h A) (h J)).
    unfold Balance.imbalance; lra.
Qed.

(* So a jump is held for the depths between those left by jumps at the two edges of the step. *)
Theorem held_iff A V B K J : shoots A B -> behind B K -> behind A J ->
  held A V <-> slow V /\ q A = q V /\
    (0 < d /\ c V < c K /\ spare J V < 0 \/ d < 0 /\ c K < c V /\ 0 < spare J V).
Proof.
  intros toB toK toJ. pose proof (force_order _ _ _ _ toB toK toJ) as forces.
  pose proof toB as (_ & _ & qB & _).
  pose proof toK as (slowK & qK & MK & _); pose proof toJ as (slowJ & qJ & _). split.
  - intros (slowV & qV & B' & J' & toB' & toJ' & between). do 2 (split; auto).
    destruct (shoots_unique _ _ _ toB toB'), (behind_unique _ _ _ toJ toJ').
    pose proof (shallower_tail J K V slowJ slowV); pose proof (shallower_tail J V K slowJ slowK).
    destruct (slow_flux_order V K slowV slowK) as [? | [-> | ?]]; lra.
  - intros (slowV & qV & between). do 2 (split; auto). exists B, J. do 2 (split; auto).
    destruct (slow_flux_order V K slowV slowK) as [? | [-> | ?]]; lra.
Qed.

(* A held jump leads from fast flow to slow flow with the same discharge. *)
Lemma held_ends A V : held A V -> fast A /\ slow V /\ q A = q V.
Proof. now intros (? & ? & ? & _ & [? _] & _). Qed.

(* Its stream could also have passed over the step. *)
Lemma held_could_pass A V : held A V -> exists B K J, shoots A B /\ behind B K /\ behind A J.
Proof.
  intros (_ & _ & B & J & toB & toJ & _). destruct (behind_exists B) as [K ?]; [apply toB | eauto 6].
Qed.

(* Its force is not the law's. *)
Lemma held_off_law A V : held A V -> ~ shoots A V /\ ~ glides A V.
Proof.
  intros (_ & _ & B & J & toB & toJ & between). split.
  - intro toV. destruct (shoots_unique _ _ _ toB toV); lra.
  - intros ([_ [_ calm]] & _ & _ & balance). rewrite (behind_none A J) in between by auto. lra.
Qed.

(* Every form joins wet states of one discharge. *)
Lemma law_form_ends A B : law_form closure d A B -> 0 < c A /\ 0 < c B /\ q A = q B.
Proof. now intros [([] & [] & ? & _) | [([] & [] & ?)%held_ends | ([] & [] & ? & _)]]. Qed.
End Law.
