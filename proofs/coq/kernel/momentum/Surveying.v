(* `survey` tells which branches a step up has. All follows from the tailwater's depth, and from the
   momentum that a jump at the foot leaves to spare for it. *)
From Swe.kernel Require Export momentum.Arrivals RightSide.
From Swe.python.energy Require Export branches.
From Swe.python.momentum Require branches.

Section StepUp.
Variables (g : R) (gravity : 0 < g) (closure : law) (rise : R) (L Rt : water).
Hypotheses (rises : 0 < rise) (properL : proper L) (properR : proper Rt).
Notation d := (g * rise).
Notation spare := (spare closure d).
Notation law_pass := (law_pass closure d L Rt).
Notation law_jump := (law_jump closure d L Rt).
Notation law_bore := (law_bore closure d L Rt).
Let up : 0 < d := Rmult_lt_0_compat _ _ gravity rises.
Let stepped : d <> 0 := Rgt_not_eq _ _ up.
Let signL := proper_c _ properL.
Let signR := proper_c _ properR.

(* What each field of a Survey means. *)
Record law_surveyed options : Prop := {
  law_passes_iff : Survey_passes options = true <-> exists A B, law_pass A B;
  law_jumps_iff : Survey_jumps options = true <-> exists A B, law_jump A B;
  law_bores_iff : Survey_bores options = true <-> exists A B, law_bore A B;
  law_passed_is : Survey_passes options = true -> exists B, law_pass L B /\ Survey_passed options = fl g B;
  law_can_choke_if : forall B, law_jump L B -> u B = c B -> Survey_jump_can_choke options = true;
  law_drowned_is : Survey_bore_stands options = true -> exists J D,
    shock 0 L J /\ ends L Rt J D /\ glides closure d J D /\ Survey_drowned options = fl g D;
  law_stands_if : forall J D, shock 0 L J -> ends L Rt J D -> glides closure d J D ->
    Survey_bore_stands options = true }.

(* Where the bore stands, the stream could also pass. *)
Lemma law_standing_passes J V :
  shock 0 L J -> ends L Rt J V -> glides closure d J V -> exists B, law_pass L B.
Proof.
  intros (is_behind & stream & _)%shock_behind (_ & accepted & moves) contact.
  pose proof contact as (_ & slowV & sameV & zero). pose proof is_behind as (_ & sameJ & _).
  destruct (shoots_if_spare closure d L J V) as [B passes]; try (assumption || unfold fast; lra).
  pose proof passes as (_ & fastB & sameB & _). destruct (behind_exists B fastB) as [K top].
  exists B. apply law_pass_iff; try assumption. do 2 (split; [easy|]). exists K. split; [assumption|].
  pose proof (force_order closure d stepped _ _ _ _ passes top is_behind).
  destruct top as (slowK & sameK & _).
  destruct (tailwater_depth Rt (q J) V K) as [| [[_ ?] |]]; try (easy || lra).
  destruct (glides_order closure d stepped J V K) as [| [-> |]]; auto; lra.
Qed.

(* Without a pass there is only the bore, and it does not stand. *)
Lemma law_bore_only passed drowned : (forall B, ~ law_pass L B) ->
  law_surveyed (Survey false false true passed false false drowned).
Proof.
  intro blocked. assert (no_pass : ~ exists A B, law_pass A B).
  { intros (A & B & pass).
    pose proof pass as [-> _]%law_pass_untouched; [now apply blocked in pass | easy..]. }
  assert (no_jump : forall A B, ~ law_jump A B).
  { intros A B [[B' pass] _]%law_jump_brings_both; try assumption. now apply blocked in pass. }
  split; cbn; try discriminate.
  - easy.
  - split; [discriminate | now intros (A & B & jump%no_jump)].
  - split; [intros _ | reflexivity].
    destruct (law_crossing_exists closure d L Rt) as (A & B & [| [|]]%law_crosses_branches); try assumption;
      [destruct no_pass | destruct (no_jump A B) |]; eauto.
  - now intros B jump%no_jump.
  - intros J V jump outside contact. now destruct (law_standing_passes J V) as [B []%blocked].
Qed.

(* With a pass, the other fields are signs. *)
Lemma survey_by_spare B K J V jumps bores can_choke stands drowned :
  law_pass L B -> behind B K -> shock 0 L J -> tailwater Rt (q L) V ->
  (if jumps : bool then c V < c K /\ spare J V < 0 else c K <= c V \/ 0 <= spare J V) ->
  (if bores : bool then spare J V <= 0 else 0 < spare J V) ->
  (if can_choke : bool then True else u V = c V -> 0 <= spare J V) ->
  (if stands : bool then spare J V = 0 /\ drowned = fl g V else spare J V < 0 \/ 0 < spare J V) ->
  law_surveyed (Survey true jumps bores (fl g B) can_choke stands drowned).
Proof.
  intros pass top jump is_tail jumps_is bores_is can_choke_is stands_is. pose proof pass as [outside passes].
  destruct (shock_behind _ _ jump) as (is_behind & _). pose proof is_behind as (slowJ & sameJ & _).
  assert (between : forall A W, law_jump A W -> W = V /\ c V < c K /\ spare J V < 0).
  { intros A W (_ & is_tail' & B' & K' & J' & passes' & top' & behind' & ?)%jump_by_depth; try assumption.
    destruct (shoots_unique closure d stepped _ _ _ passes passes'), (behind_unique _ _ _ top top').
    now destruct (behind_unique _ _ _ is_behind behind'), (tailwater_unique _ _ _ _ is_tail is_tail'). }
  split; cbn.
  - split; eauto.
  - split; [intros -> | intros (A & W & [_ ?]%between); destruct jumps; (easy || lra)].
    exists L, V. apply jump_by_depth; try assumption. do 2 (split; [easy|]). now exists B, K, J.
  - rewrite bore_by_spare with (J := J) (V := V) by (assumption || apply passes).
    destruct bores; split; (easy || lra).
  - eauto.
  - intros W [-> ?]%between critical. destruct can_choke; (easy || lra).
  - intros ->. exists J, V. destruct stands_is as [zero ->], is_tail as (slowV & sameV & accepted).
    split; [assumption|]. split; [|split; [do 2 (split; [assumption|]); lra | reflexivity]].
    split; [apply (Shock1 _ _ _ 0); [assumption | unfold neg; lra]|].
    now rewrite sameJ; split; [|apply outside].
  - intros J' D (behind' & _)%shock_behind (_ & accepted & _) (_ & slowD & sameD & zero).
    destruct (behind_unique _ _ _ is_behind behind').
    rewrite (tailwater_unique Rt (q L) D V) in zero; [destruct stands; (easy || lra) | | assumption].
    split; [assumption | split; [lra | assumption]].
Qed.

(* A stream with room reaches the top by `climbed`, and one with none to spare is there the summit. *)
Lemma law_passed_ok S : fast L -> summit_of closure d L S -> 0 <= spare L S -> exists B,
  shoots closure d L B /\ (0 < spare L S -> c B < u B) /\
  (if (0 <? compare (spare L S) 0)%Z then contacts.climbed (member closure) (fl g L) (fl g S) true rise g
   else Some (fl g S)) = Some (fl g B).
Proof.
  intros fastL is_summit room. destruct (summit_decides closure d L S up fastL is_summit) as [climbs arrival].
  apply climbs in room as [B passes]. exists B. split; [assumption|].
  destruct (arrival B passes) as [[-> ?] | (? & ? & ?)]; (split; [lra|]); decide_signs;
    auto using climbed_fast.
Qed.

(* The same for the flow behind a standing bore, whose limit is the crest. *)
Lemma law_drowned_ok J C : slow J -> crest_of J C -> 0 <= spare J C -> exists D, glides closure d J D /\
  (u D = c D /\ spare J C = 0 \/ u D < c D /\ 0 < spare J C) /\
  (if (0 <? compare (spare J C) 0)%Z then contacts.climbed (member closure) (fl g J) (fl g C) false rise g
   else Some (fl g C)) = Some (fl g D).
Proof.
  intros slowJ is_crest room. destruct (crest_both _ _ is_crest) as (_ & slowC & _).
  destruct (glides_up closure d J C) as [D contact]; try (assumption || apply is_crest).
  exists D. split; [assumption|].
  destruct (glides_room g gravity closure rise rises J D C contact is_crest) as [[-> ?] | [? ?]];
    (split; [lra|]); decide_signs; auto using climbed_slow.
Qed.

(* The kernel's test of whether a jump on top would be swept away from the tailwater. *)
Lemma can_jump_ok B K V room : fast B -> behind B K -> tailwater Rt (q B) V -> (0 < room -> c B < u B) ->
  (compare (excess Rt K) 0 <? 0)%Z && ((0 <? compare room 0)%Z || (0 <? compare (u B) (c B))%Z) =
  (compare (c V) (c K) <? 0)%Z.
Proof.
  intros fastB top is_tail stream. pose proof top as (slowK & sameK & _).
  assert (regimes : c B < u B /\ u K < c K \/ u B = c B /\ u K = c K).
  { destruct fastB as [_ [supercritical | critical]]; [|rewrite (behind_none B K); (assumption || lra)].
    apply behind_shock, shock_behind in top as [_ ?]; lra. }
  destruct (tailwater_depth _ _ _ K is_tail (fast_q_pos _ fastB) slowK sameK) as [| [[<- ?] |]];
    now decide_signs.
Qed.

Notation survey := (momentum.branches.survey (member closure) (fl g L) (fl g Rt) rise g).

(* `survey` is right for a stream that has room to climb. *)
Lemma law_survey_stream S : 0 < c L < u L -> summit_of closure d L S -> 0 <= spare L S ->
  exists options, survey = Some options /\ law_surveyed options.
Proof.
  intros [wet stream] is_summit room. assert (fastL : fast L) by (unfold fast; lra).
  pose proof (fast_q_pos _ fastL) as moves. pose proof is_summit as (wetS & sameS & _).
  destruct (law_passed_ok S fastL is_summit room) as (B & passes & supercritical & passed).
  pose proof passes as (_ & fastB & sameB & _).
  destruct (behind_exists B fastB) as [K top], (behind_exists L fastL) as [J is_behind],
    (tailwater_exists Rt (q L) signR moves) as [V is_tail], (crest_exists L moves) as [C is_crest].
  pose proof is_behind as (slowJ & sameJ & _). pose proof (behind_shock _ _ is_behind stream) as jump.
  assert (crestJ : crest_of J C) by (unfold crest_of; now rewrite sameJ).
  unfold momentum.branches.survey. rewrite (summit_ok g gravity closure L S) by assumption. run. decide_sign.
  rewrite law_clearance_ok, passed by assumption. run.
  replace (compare (spare L S) 0 <? 0)%Z with false by now decide_sign.
  rewrite (conjugate_ok g gravity B K), (conjugate_ok g gravity L J), (crest_ok g gravity L C), outruns_ok,
    (can_jump_ok B K V), law_clearance_ok
      by (rewrite <- ?sameB; assumption || apply top || apply slowJ || apply crestJ).
  clear passed supercritical room. destruct (Rlt_le_dec 0 (excess Rt K)) as [pushed_back | swept].
  { decide_sign. eexists. split; [reflexivity|]. apply law_bore_only.
    intros B' (_ & passes' & K' & top' & ?)%law_pass_iff; try assumption.
    destruct (shoots_unique closure d stepped _ _ _ passes passes'), (behind_unique _ _ _ top top'). lra. }
  replace (0 <? compare (excess Rt K) 0)%Z with false by now decide_sign.
  assert (pass : law_pass L B) by (apply law_pass_iff; eauto).
  destruct (Rlt_le_dec (spare J C) 0) as [stuck | climbs].
  - assert (short : spare J V < 0).
    { apply Rnot_le_lt. intros [D contact]%(law_drowned_exists closure d L Rt); try assumption.
      destruct (glides_room g gravity closure rise rises J D C contact crestJ) as [[_ ?] |]; lra. }
    do 2 decide_sign; eexists; (split; [reflexivity|]); apply (survey_by_spare B K J V); (easy || lra).
  - destruct (law_drowned_ok J C slowJ crestJ climbs) as (D & contact & regime & ->). run.
    replace (compare (spare J C) 0 <? 0)%Z with false by now decide_sign.
    rewrite outruns_ok by (assumption || apply contact).
    assert (critical : u V = c V -> 0 <= spare J V).
    { destruct is_tail as (slowV & sameV & _), (crest_least L C V is_crest) as [-> |]; auto; lra. }
    edestruct (drowned_signs closure d L Rt) with (J := J) (D := D) (V := V) as [| [[-> ?] |]];
      try assumption;
      decide_signs; eexists; (split; [reflexivity|]); apply (survey_by_spare B K J V);
      first [assumption | lra | split; [lra | reflexivity]].
Qed.

(* `survey` is right in every field. *)
Theorem law_survey_ok : exists options, survey = Some options /\ law_surveyed options.
Proof.
  destruct (Rle_lt_dec (u L) (c L)) as [calm | stream].
  { unfold momentum.branches.survey. run. decide_sign; eexists; (split; [reflexivity|]); apply law_bore_only;
      intros B [_ ?]%law_pass_untouched; auto; lra. }
  assert (wet : 0 < c L) by (destruct (properL) as [| dry]; [|rewrite dry in stream; cbn in stream]; lra).
  assert (fastL : fast L) by (unfold fast; lra).
  destruct (summit_exists closure d L up (fast_q_pos _ fastL)) as [S is_summit].
  destruct (Rlt_le_dec (spare L S) 0) as [stuck | room]; [|now apply (law_survey_stream S)].
  unfold momentum.branches.survey. rewrite (summit_ok g gravity closure L S) by assumption. run.
  rewrite law_clearance_ok by (assumption || apply is_summit). do 2 decide_sign.
  eexists. split; [reflexivity|]. apply law_bore_only. intros B [_ passes].
  enough (0 <= spare L S) by lra. apply (summit_decides closure d L S); eauto.
Qed.
End StepUp.
