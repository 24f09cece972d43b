(* Down the step. As the tailwater rises, a jump climbs the step and then drowns it. *)
From Swe.kernel Require Export Subcritical Across.

(* P is the fastest flow that reaches the brink: the stream itself, or the sonic state. *)
Definition brink L P := wave1 neg L P /\ fast P.

(* Which of the two it is. *)
Lemma brink_cases L P : brink L P ->
  c L <= u L /\ P = L \/ u L < c L /\ u P = c P /\ 3 * c P = u L + 2 * c L.
Proof.
  intros [wave fastP]. destruct (feed_cases _ _ wave fastP) as [<- |]; [left | right; lra].
  split; [apply fastP | reflexivity].
Qed.

(* A contact that goes down does not end in critical flow. *)
Lemma falls_clear regime d A B : d < 0 -> keeps regime d A B -> 0 < q A -> fast A \/ slow A -> 0 < c B ->
  u B <> c B.
Proof.
  intros down (_ & _ & same_q & same_head) moves regimeA wet critical.
  enough (E B <= E A) by lra. apply critical_least; [unfold fast; lra | unfold slow; lra | assumption..].
Qed.

Section Fall.
Variables (d : R) (L Rt P J D F K : water).
Hypotheses (down : d < 0) (properR : proper Rt) (at_brink : brink L P).
(* The jump at the top, with the pool below it; and the fall, with the jump at its foot. *)
Hypotheses (top_jump : behind P J) (pool : keeps slow d J D) (fall : keeps fast d P F)
  (foot_jump : behind F K).

(* The state behind a jump at the top starts the arc. *)
Lemma top_on_arc : on_arc L J.
Proof.
  destruct at_brink as [wave fastP]. split; [now apply (behind_feed L P)|].
  destruct top_jump as (slowJ & -> & _). auto using fast_q_pos.
Qed.

(* The pool is subcritical. *)
Lemma pool_subcritical : u D < c D.
Proof.
  destruct top_on_arc as (_ & slowJ & moves). pose proof pool as (_ & [wet ?] & _).
  pose proof (falls_clear slow d J D down pool moves (or_intror slowJ) wet). lra.
Qed.

(* The foot is supercritical. *)
Lemma foot_supercritical : c F < u F.
Proof.
  pose proof fall as (fastP & [wet ?] & _).
  pose proof (falls_clear fast d P F down fall (fast_q_pos _ fastP) (or_introl fastP) wet). lra.
Qed.

(* Tailwater that just holds the pool leaves the jump at the top. *)
Lemma held_at_top : excess Rt D = 0 -> flows Pattern_SUBCRITICAL d L Rt J D.
Proof.
  intro held. destruct top_on_arc as (wave & _ & moves). split; [|auto using pool_subcritical].
  split; [assumption|]. split; [|assumption]. apply slow_accepted; [now apply proper_c | apply pool | lra].
Qed.

(* Higher tailwater drowns it. *)
Lemma drowned wl wr : wall L wl -> wall (mirror Rt) wr -> 0 < wl -> wr * wr + d < wl * wl ->
  0 < excess Rt D -> exists A B, flows Pattern_SUBCRITICAL d L Rt A B /\ c J < c A.
Proof.
  intros left_wall right_wall wet_wall higher pushed. pose proof top_on_arc as (wave & slowJ & moves).
  pose proof (proper_c _ properR) as nonnegative. pose proof pool as (_ & slowD & same_q & same_head).
  destruct (tailwater_exists Rt (q J) nonnegative moves) as [V is_tail].
  assert (low : E J - d <= E V) by (destruct (tailwater_order _ _ _ D is_tail) as [| [[-> _] |]]; auto; lra).
  destruct (arc_exists d L Rt wl wr) with (J := J) (V := V) as (A & B & outside & contact); try assumption.
  pose proof (solution_on_arc _ _ _ _ _ outside contact) as member.
  pose proof contact as (slowA & [wetB ?] & _).
  pose proof (falls_clear slow d A B down contact ltac:(apply member) (or_intror slowA) wetB).
  exists A, B. split; [do 2 (split; [assumption|]); lra|].
  destruct at_brink as [feeds fastP].
  pose proof (arc_start_depth L P J A feeds fastP top_jump (proj1 member) slowA).
  destruct (arc_order _ _ _ top_on_arc member) as [| [<- |]]; [lra | | lra].
  destruct (slow_contact_unique _ _ _ _ pool contact), outside as (_ & accepted & _).
  apply slow_accepted in accepted; (assumption || lra).
Qed.

(* Lower tailwater that still stops the fall holds a jump on the step. *)
Lemma jump_on_step : excess Rt D < 0 -> 0 < excess Rt K ->
  exists V, ends L Rt P V /\ jumps d P V /\ u V < c V.
Proof.
  intros drawn pushed. destruct at_brink as [wave fastP]. pose proof (fast_q_pos _ fastP) as moves.
  destruct (tailwater_exists Rt (q P) (proper_c _ properR) moves) as [V is_tail].
  pose proof pool_subcritical.
  pose proof top_jump as (_ & sameJ & _). pose proof pool as (_ & slowD & sameD & headD).
  pose proof fall as (_ & _ & sameF & _). pose proof foot_jump as (slowK & sameK & _).
  assert (between : E K < E V < E J - d).
  { pose proof (tailwater_order _ _ _ D is_tail moves slowD ltac:(lra)) as pool_order.
    pose proof (tailwater_order _ _ _ K is_tail moves slowK ltac:(lra)) as foot_order.
    destruct pool_order as [| [[_ ?] |]], foot_order as [| [[_ ?] |]]; lra. }
  destruct is_tail as (slowV & sameV & accepted). exists V. split; [easy|].
  split; [apply (jump_exists d P V F K J); auto|].
  pose proof (critical_least V K) as least. unfold fast at 1 in least. destruct (slowV) as [? ?].
  apply Rnot_le_lt. intro. assert (E V <= E K) by (apply least; auto; lra). lra.
Qed.

(* Otherwise the water falls freely. *)
Lemma falls_freely : excess Rt K <= 0 -> ends L Rt P F.
Proof.
  intro drawn. destruct at_brink as [wave fastP]. split; [assumption|]. split; [|now apply fast_q_pos].
  apply (outflow Rt F K); auto using proper_c. apply fall.
Qed.
End Fall.

Section Gravity.
Variables (g : R) (gravity : 0 < g).

(* The code's choices of the brink, and of the state behind a jump there. *)
Lemma brink_ok L P J : brink L P -> behind P J ->
  let is_stream := (0 <=? compare (u L) (c L))%Z in
  (if is_stream then fl g L else curves.sonic (fl g L) g) = fl g P /\
  (if is_stream then curves.conjugate (fl g L) g else fl g P) = fl g J.
Proof.
  intros at_brink is_behind. pose proof at_brink as [_ fastP].
  destruct (brink_cases _ _ at_brink) as [[stream <-] | (calm & critical & invariant)]; cbv zeta;
    decide_signs.
  1, 2: split; [reflexivity | now apply conjugate_ok].
  rewrite (sonic_ok g gravity L (c P)), (behind_none P J) by (assumption || lra).
  split; f_equal. now apply water_eq.
Qed.

(* The name of a fall depends on whether a stream reaches the brink. *)
Lemma fall_named d L Rt P F : brink L P -> ends L Rt P F -> keeps fast d P F ->
  flows (if (0 <=? compare (u L) (c L))%Z then Pattern_SUPERCRITICAL else Pattern_OVERFALL) d L Rt P F.
Proof. intros [[? ?] | (? & ? & _)]%brink_cases outside fall; now decide_signs. Qed.

(* So does the name of a jump. *)
Lemma jump_named d L Rt P V : brink L P -> ends L Rt P V -> jumps d P V -> u V < c V ->
  flows (if (0 <=? compare (u L) (c L))%Z then Pattern_JUMP else Pattern_OVERFALL_JUMP) d L Rt P V.
Proof. intros [[? ?] | (? & ? & _)]%brink_cases outside jump subcritical; now decide_signs. Qed.

(* `descend` finds a solution that flows down from the higher wall level. *)
Theorem descend_ok L Rt wl wr rise : rise < 0 -> proper Rt -> wall L wl -> wall (mirror Rt) wr ->
  0 < wl -> wr * wr + g * rise < wl * wl -> exists pattern A B,
  passages.descend (fl g L) (fl g Rt) (wl * wl / g) (wr * wr / g) rise g =
    Some (crossing g (Passage pattern 1 A B)) /\ flows pattern (g * rise) L Rt A B.
Proof.
  intros falls properR left_wall right_wall wet_wall higher. assert (down : g * rise < 0) by nra.
  destruct (wet_wall_feeds L wl left_wall wet_wall) as [P at_brink]. pose proof at_brink as [_ fastP].
  destruct (behind_exists P fastP) as [J top_jump]. pose proof top_jump as (slowJ & sameJ & _).
  pose proof (fast_q_pos _ fastP) as moves. pose proof (behind_loses _ _ top_jump).
  destruct (slow_contact_exists (g * rise) J J) as [D pool]; try (assumption || lra).
  destruct (fast_contact_exists (g * rise) P J) as [F fall]; try (assumption || lra).
  pose proof pool as (_ & slowD & _). pose proof fall as (_ & fastF & _).
  destruct (behind_exists F fastF) as [K foot_jump]. pose proof foot_jump as [slowK _].
  unfold passages.descend. run. destruct (brink_ok L P J at_brink top_jump) as [-> ->].
  rewrite (across_slow g gravity J D), (across_fast g gravity P F), compare_depth_zero;
    try (assumption || lra || apply right_wall); [| eapply foot_supercritical | eapply pool_subcritical];
    try eassumption.
  run. rewrite (conjugate_ok g gravity F K), !outruns_ok by assumption.
  assert (free : excess Rt K <= 0 -> ends L Rt P F) by (eapply falls_freely; eassumption).
  pose proof (dry_wall Rt wr K right_wall slowK). destruct (right_wall) as [nonnegative _].
  pose proof (fall_named (g * rise) L Rt P F at_brink) as falls_as.
  pose proof (jump_named (g * rise) L Rt P) as jumps_as. generalize dependent (compare (u L) (c L)); intros.
  decide_signs; try solve
    [do 3 eexists; split; [reflexivity | apply falls_as; [apply free; lra | assumption]]].
  - edestruct (jump_on_step (g * rise) L Rt P J D F K) as (V & outside & jump & subcritical); try assumption.
    destruct (jumps_ends _ _ _ jump) as (_ & slowV & sameV & _).
    rewrite (carrying_ok g gravity Rt wr V); try (assumption || lra || apply outside).
    + do 3 eexists. split; [reflexivity | now apply jumps_as].
    + rewrite <- sameV. unfold q. field. lra.
  - do 3 eexists. split; [reflexivity | eapply held_at_top; eassumption].
  - edestruct (drowned (g * rise) L Rt P J D F K) as (A & B & flow & deeper); try eassumption.
    exists Pattern_SUBCRITICAL, A, B. split; [|assumption].
    apply subcritical_ok; try assumption. eapply top_on_arc; eassumption.
Qed.
End Gravity.
