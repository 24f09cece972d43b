(* Down the step. As the tailwater rises, the step holds a jump, and is then drowned. *)
From Swe.kernel Require Export momentum.Gliding Descend.

Section Fall.
Variables (closure : law) (d : R) (L Rt P J D : water).
Hypotheses (down : d < 0) (properR : 0 <= c Rt) (at_brink : brink L P).
(* The jump at the top, with the pool below it. *)
Hypotheses (top_jump : behind P J) (pool : glides closure d J D).

(* The state behind a jump at the top starts the arc, and the pool is subcritical. *)
Lemma pool_facts : on_arc L J /\ u D < c D.
Proof.
  split; [|destruct (glides_depths closure d ltac:(lra) J D pool); lra].
  destruct at_brink as [wave fastP]. split; [now apply (behind_feed L P)|].
  destruct top_jump as (slowJ & -> & _). auto using fast_q_pos.
Qed.

(* Tailwater that just holds the pool leaves the jump at the top. *)
Lemma pool_held : excess Rt D = 0 -> law_flows closure Pattern_SUBCRITICAL d L Rt J D.
Proof.
  intro level. destruct pool_facts as [(wave & _ & moves) subcritical]. split; [|easy].
  split; [assumption|]. split; [|assumption]. apply slow_accepted; [assumption | apply pool | lra].
Qed.

(* Φ2 at the pool is opposite in sign to the momentum to spare for the tailwater. *)
Lemma pool_sign V : tailwater Rt (q J) V -> signed (spare closure d J V) 0 (excess Rt D).
Proof.
  intro is_tail. destruct pool_facts as [(_ & _ & moves) subcritical]. unfold signed.
  pose proof pool as (_ & slowD & same & zero). pose proof is_tail as (slowV & sameV & _).
  destruct (tailwater_depth _ _ _ D is_tail) as [| [[<- ?] |]]; auto; [| lra |];
    destruct (glides_order closure d ltac:(lra) J D V) as [| [-> |]]; auto; lra.
Qed.

(* Higher tailwater drowns the jump. *)
Lemma pool_drowned wl wr : wall L wl -> wall (mirror Rt) wr -> 0 < wl -> wr * wr + d < wl * wl ->
  0 < excess Rt D -> exists A B, law_flows closure Pattern_SUBCRITICAL d L Rt A B /\ c J < c A.
Proof.
  intros left_wall right_wall wet_wall higher pushed. destruct pool_facts as [start _].
  pose proof start as (wave & slowJ & moves).
  destruct (tailwater_exists Rt (q J) properR moves) as [V is_tail].
  pose proof (pool_sign V is_tail) as sign. unfold signed in sign.
  destruct (law_arc_exists closure d L Rt wl wr) with (J := J) (V := V)
    as (A & B & outside & contact & order);
    try (assumption || lra).
  destruct (glides_depths closure d ltac:(lra) A B contact); [lra|].
  exists A, B. split; [do 2 (split; [assumption|]); lra|].
  destruct (arc_order _ _ _ start (glides_on_arc _ _ _ _ _ _ outside contact)) as [| [<- |]]; [lra | | lra].
  destruct (glides_unique closure d ltac:(lra) _ _ _ pool contact), outside as (_ & accepted & _).
  apply slow_accepted in accepted; [lra | assumption | apply pool].
Qed.

(* Lower tailwater that still stops the fall to F holds a jump at the step. *)
Lemma fall_held F K : shoots closure d P F -> behind F K -> excess Rt D < 0 -> 0 < excess Rt K ->
  exists V, ends L Rt P V /\ held closure d P V /\ slow V /\ q V = q P /\ u V < c V.
Proof.
  intros fall foot_jump drawn pushed. destruct at_brink as [wave fastP].
  pose proof (fast_q_pos _ fastP) as moves. destruct (tailwater_exists Rt (q P) properR moves) as [V is_tail].
  pose proof top_jump as (_ & sameJ & _). pose proof fall as (_ & _ & sameF & _).
  pose proof foot_jump as (slowK & sameK & _). pose proof (pool_sign V ltac:(now rewrite sameJ)) as sign.
  assert (deeper : c K < c V) by (destruct (tailwater_depth _ _ _ K is_tail) as [| [[_ ?] |]]; auto; lra).
  destruct is_tail as (slowV & sameV & accepted). exists V. split; [easy|]. unfold signed in sign. split.
  - apply (held_iff closure d ltac:(lra) P V F K J); try assumption. split; [assumption | lra].
  - do 2 (split; [assumption|]). apply (deeper_subcritical K); (assumption || lra).
Qed.
End Fall.

Section Law.
Variables (g : R) (gravity : 0 < g) (closure : law).

(* The name of a fall depends on whether a stream reaches the brink. *)
Lemma law_fall_named d L Rt P F K : 0 <= c Rt -> brink L P -> shoots closure d P F -> behind F K ->
  excess Rt K <= 0 ->
  law_flows closure (if (0 <=? compare (u L) (c L))%Z then Pattern_SUPERCRITICAL else Pattern_OVERFALL)
    d L Rt P F.
Proof.
  intros properR at_brink fall foot_jump drawn. assert (outside : ends L Rt P F).
  { destruct at_brink as [wave fastP]. split; [assumption|]. split; [|now apply fast_q_pos].
    apply (outflow Rt F K); auto. apply fall. }
  destruct (brink_cases _ _ at_brink) as [[? ?] | (? & ? & _)]; now decide_signs.
Qed.

(* So does the name of a jump. *)
Lemma law_jump_named d L Rt P V : brink L P -> ends L Rt P V -> held closure d P V -> u V < c V ->
  law_flows closure (if (0 <=? compare (u L) (c L))%Z then Pattern_JUMP else Pattern_OVERFALL_JUMP)
    d L Rt P V.
Proof. intros [[? ?] | (? & ? & _)]%brink_cases outside jump subcritical; now decide_signs. Qed.

(* `descend` finds a solution that flows down from the higher wall level. *)
Theorem law_descend_ok L Rt wl wr height : 0 < height -> proper Rt -> wall L wl -> wall (mirror Rt) wr ->
  0 < wl -> wr * wr - g * height < wl * wl -> exists pattern A B,
  momentum.passages.descend (member closure) (fl g L) (fl g Rt) (wl * wl / g) (wr * wr / g) height g =
    Some (crossing g (Passage pattern 1 A B)) /\ law_flows closure pattern (- (g * height)) L Rt A B.
Proof.
  intros high properR left_wall right_wall wet_wall higher. set (d := - (g * height)).
  assert (down : d < 0) by (unfold d; nra). pose proof (proper_c _ properR) as nonnegative.
  destruct (wet_wall_feeds L wl left_wall wet_wall) as [P at_brink]. pose proof at_brink as [_ fastP].
  destruct (behind_exists P fastP) as [J top_jump], (shoots_down closure d P down fastP) as [F fall].
  destruct (glides_down closure d J down (proj1 top_jump)) as [D pool].
  pose proof pool as (_ & slowD & _). pose proof fall as (_ & fastF & _).
  destruct (behind_exists F fastF) as [K foot_jump]. pose proof foot_jump as [slowK _].
  destruct (pool_facts closure d L Rt P J D) as [start _]; try assumption.
  unfold momentum.passages.descend. run. destruct (brink_ok g gravity L P J at_brink top_jump) as [-> ->].
  rewrite (fallen_slow g gravity closure height high J D), (fallen_fast g gravity closure height high P F),
    compare_depth_zero by (assumption || apply start || apply right_wall).
  run. rewrite (conjugate_ok g gravity F K), !outruns_ok by assumption.
  pose proof (dry_wall Rt wr K right_wall slowK). destruct (right_wall) as [wall_sign _].
  pose proof (law_fall_named d L Rt P F K nonnegative at_brink fall foot_jump) as falls_as.
  pose proof (law_jump_named d L Rt P) as jumps_as. generalize dependent (compare (u L) (c L)); intros.
  decide_signs; try solve [do 3 eexists; split; [reflexivity | apply falls_as; lra]].
  - destruct (fall_held closure d L Rt P J D) with (F := F) (K := K)
      as (V & outside & jump & slowV & sameV & subcritical); try assumption.
    rewrite (carrying_ok g gravity Rt wr V); try (assumption || apply outside).
    + do 3 eexists. split; [reflexivity | now apply jumps_as].
    + rewrite sameV. apply outside.
    + rewrite sameV. unfold q. lra.
  - do 3 eexists. split; [reflexivity | now apply (pool_held closure d L Rt P)].
  - destruct (pool_drowned closure d L Rt P J D) with (wl := wl) (wr := wr) as (A & B & flow & deeper);
      try assumption.
    exists Pattern_SUBCRITICAL, A, B. split; [|assumption].
    apply law_subcritical_ok; rewrite <- ?Ropp_mult_distr_r; (assumption || lra).
Qed.
End Law.
