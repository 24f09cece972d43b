(* `survey` tells which branches a step up has. Everything follows from the energy of the tailwater. *)
From Swe.kernel Require Export Passages RightSide Across.
From Swe.python.energy Require Export branches.

(* What each field of a Survey means. *)
Record surveyed g d L Rt options : Prop := {
  passes_iff : Survey_passes options = true <-> exists A B, is_pass d L Rt A B;
  jumps_iff : Survey_jumps options = true <-> exists A B, is_jump d L Rt A B;
  bores_iff : Survey_bores options = true <-> exists A B, is_bore d L Rt A B;
  stands_iff : Survey_bore_stands options = true <-> bore_stands d L Rt;
  passed_is : Survey_passes options = true -> exists B, is_pass d L Rt L B /\ Survey_passed options = fl g B;
  can_choke_if : forall B, is_jump d L Rt L B -> u B = c B -> Survey_jump_can_choke options = true;
  drowned_is : Survey_bore_stands options = true -> exists J D,
    shock 0 L J /\ ends L Rt J D /\ keeps slow d J D /\ Survey_drowned options = fl g D }.

(* The sign of the excess at a slow state W compares its energy with the tailwater's. *)
Lemma excess_by_energy L Rt C V W : 0 < q L -> crest_of L C -> tailwater Rt (q L) V -> slow W -> q W = q L ->
  E C <= E V /\ E C <= E W /\
  (E W < E V /\ 0 < excess Rt W \/ E W = E V /\ excess Rt W <= 0 /\ (E C < E W -> excess Rt W = 0) \/
   E V < E W /\ excess Rt W < 0).
Proof.
  intros moves is_crest is_tail slowW same. pose proof is_tail as (slowV & sameV & _).
  pose proof slowW as [_ ?].
  destruct (crest_least L C V is_crest) as [-> |], (crest_least L C W is_crest) as [-> |]; auto;
    destruct (tailwater_order _ _ _ _ is_tail moves slowW same) as [| [[equal%(f_equal E) ?] |]]; lra.
Qed.

Section StepUp.
Variables (d : R) (L Rt : water).
Hypotheses (up : 0 < d) (properL : 0 <= c L) (properR : 0 <= c Rt).

(* A standing bore leads to subcritical flow up the step. *)
Lemma standing_flows A B : is_bore d L Rt A B -> shock 0 L A -> ends L Rt A B /\ keeps slow d A B.
Proof.
  intros bore (([wet _] & _) & _ & forward & _)%shock_behind. pose proof (q_pos A wet forward).
  destruct bore as [| [(_ & [? _] & _) | [(_ & _ & back) step]]]; [assumption | lra | exfalso].
  assert (same : q (mirror B) = q (mirror A))
    by (destruct step as [step | [step%jumps_ends | step]]; apply step).
  rewrite same, q_mirror in back. lra.
Qed.

(* The bore stands when the tailwater has just the energy that is left behind it. *)
Lemma stands_by_energy J V : shock 0 L J -> tailwater Rt (q L) V ->
  (bore_stands d L Rt -> E V = E J - d) /\ (E V = E J - d -> ends L Rt J V /\ keeps slow d J V).
Proof.
  intros jump is_tail. destruct (shock_behind _ _ jump) as (is_behind & stream & forward).
  pose proof is_behind as (slowJ & sameJ & _). split.
  - intros (A & B & bore & jump'). destruct (standing_flows A B bore jump') as [(_ & ? & _) (_ & ? & ? & ?)].
    apply shock_behind in jump' as [behind' _]. destruct (behind_unique _ _ _ is_behind behind').
    rewrite (tailwater_unique _ _ _ B is_tail); [lra | split; [assumption | split; [lra | assumption]]].
  - intro head. destruct is_tail as (slowV & sameV & accepted). split; [|do 2 (split; [assumption|]); lra].
    split; [apply (Shock1 _ _ _ 0); [assumption | unfold neg; lra]|]. split; [assumption | apply q_pos; lra].
Qed.

(* Where the bore stands, the stream could also pass. *)
Lemma standing_passes : bore_stands d L Rt -> exists A B, is_pass d L Rt A B.
Proof.
  intros (J & V & bore & jump). destruct (standing_flows J V bore jump) as [(_ & accepted & moves) contact].
  destruct (shock_behind _ _ jump) as (is_behind & stream & _), contact as (_ & slowV & sameV & head).
  pose proof is_behind as (_ & sameJ & _). pose proof (behind_loses _ _ is_behind).
  destruct (fast_contact_exists d L V) as [B passes]; [unfold fast; lra | assumption | lra | lra |].
  pose proof passes as (_ & fastB & sameB & _). destruct (behind_exists B fastB) as [K top].
  exists L, B. apply pass_iff; try assumption. do 2 (split; [easy|]). exists K. split; [assumption|].
  pose proof (jump_order _ _ _ _ _ passes top is_behind). destruct top as (slowK & sameK & _).
  destruct (tailwater_order Rt (q J) V K) as [| [[_ ?] |]]; (easy || lra).
Qed.

(* Without a pass there is only the bore, and it does not stand. *)
Lemma bore_only g passed drowned : (forall B, ~ is_pass d L Rt L B) ->
  surveyed g d L Rt (Survey false false true passed false false drowned).
Proof.
  intro blocked. assert (no_pass : ~ exists A B, is_pass d L Rt A B).
  { intros (A & B & pass). pose proof pass as [-> _]%pass_untouched; [now apply blocked in pass | easy..]. }
  assert (no_jump : forall A B, ~ is_jump d L Rt A B).
  { intros A B [[B' pass] _]%jump_brings_both; try assumption. now apply blocked in pass. }
  split; cbn; try discriminate.
  - easy.
  - split; [discriminate | now intros (A & B & jump%no_jump)].
  - split; [intros _ | reflexivity].
    destruct (crossing_exists d L Rt properL properR) as (A & B & [| [|]]%crosses_branches);
      [destruct no_pass | destruct (no_jump A B) |]; eauto.
  - split; [discriminate | now intros pass%standing_passes].
  - now intros B jump%no_jump.
Qed.

(* With a pass, the other fields are comparisons of energies. *)
Lemma survey_by_energy g B K J V jumps bores can_choke stands drowned :
  is_pass d L Rt L B -> behind B K -> shock 0 L J -> tailwater Rt (q L) V ->
  (if jumps : bool then E J - d < E V < E K else E V <= E J - d \/ E K <= E V) ->
  (if bores : bool then E J - d <= E V else E V < E J - d) ->
  (if can_choke : bool then True else u V = c V -> E V <= E J - d) ->
  (if stands : bool then E V = E J - d /\ drowned = fl g V else E V < E J - d \/ E J - d < E V) ->
  surveyed g d L Rt (Survey true jumps bores (fl g B) can_choke stands drowned).
Proof.
  intros pass top jump is_tail jumps_is bores_is can_choke_is stands_is. pose proof pass as [_ passes].
  destruct (shock_behind _ _ jump) as (is_behind & _), (stands_by_energy J V jump is_tail) as [level flows].
  assert (between : forall A W, is_jump d L Rt A W -> W = V /\ E J - d < E V < E K).
  { intros A W (_ & is_tail' & B' & K' & J' & passes' & top' & behind' & ?)%jump_by_energy; try assumption.
    destruct (fast_contact_unique _ _ _ _ passes passes'), (behind_unique _ _ _ top top').
    now destruct (behind_unique _ _ _ is_behind behind'), (tailwater_unique _ _ _ _ is_tail is_tail'). }
  split; cbn.
  - split; eauto.
  - split; [intros -> | intros (A & W & [_ ?]%between); destruct jumps; (easy || lra)].
    exists L, V. apply jump_by_energy; try assumption. do 2 (split; [easy|]). now exists B, K, J.
  - rewrite (bore_by_energy d L Rt up properL properR J V) by (assumption || apply passes).
    destruct bores; split; (easy || lra).
  - split; [intros -> | intros ?%level; destruct stands; (easy || lra)].
    exists J, V. split; [left; apply flows |]; easy.
  - eauto.
  - intros W [-> ?]%between critical. destruct can_choke; (easy || lra).
  - intros ->. exists J, V. destruct stands_is as [[]%flows ->]. easy.
Qed.
End StepUp.

Section Gravity.
Variables (g : R) (gravity : 0 < g).

(* A stream with room reaches the top by `across`, and one with none to spare is there the crest. *)
Lemma passed_ok L C rise : c L < u L -> 0 < c L -> crest_of L C -> g * rise <= E L - E C -> exists B K,
  keeps fast (g * rise) L B /\ behind B K /\
  (g * rise < E L - E C /\ stationary.across (fl g L) rise true g = Some (fl g B) /\ E C < E K \/
   E L - E C = g * rise /\ stationary.crest (fl g L) g = fl g B /\ E K = E C).
Proof.
  intros stream wet is_crest room. destruct (crest_both _ _ is_crest) as (_ & slowC & _).
  destruct (fast_contact_exists (g * rise) L C) as [B passes];
    [unfold fast; lra | easy | apply is_crest | lra |].
  pose proof passes as (_ & fastB & sameB & head). destruct (behind_exists B fastB) as [K top].
  exists B, K. do 2 (split; [assumption|]). pose proof is_crest as (_ & critical & _).
  destruct (crest_least L C B is_crest) as [-> | [more off]]; auto; [right | left].
  - rewrite (behind_none _ _ top), (crest_ok g gravity L C) by (assumption || lra). repeat split. lra.
  - assert (supercritical : c B < u B) by (destruct fastB; lra).
    split; [lra|]. split; [now apply across_fast|]. pose proof top as (slowK & sameK & _).
    apply behind_shock, shock_behind in top as (_ & _ & subcritical); [|assumption].
    destruct (crest_least L C K is_crest) as [-> |]; auto; lra.
Qed.

(* The same for the flow behind a standing bore. *)
Lemma drowned_ok L C J rise :
  0 < c L -> crest_of L C -> behind L J -> 0 < q L -> g * rise <= E J - E C ->
  exists D, slow D /\ q D = q L /\ E D = E J - g * rise /\
  (g * rise < E J - E C /\ stationary.across (fl g J) rise false g = Some (fl g D) \/
   E J - E C = g * rise /\ stationary.crest (fl g L) g = fl g D).
Proof.
  intros wet is_crest (slowJ & sameJ & _) moves room. destruct (crest_both _ _ is_crest) as (_ & slowC & _).
  pose proof is_crest as (_ & _ & sameC).
  destruct (slow_contact_exists (g * rise) J C) as [D contact]; try (assumption || lra).
  pose proof contact as (_ & slowD & sameD & head). exists D. split; [assumption|]. do 2 (split; [lra|]).
  destruct (crest_least L C D is_crest) as [-> | [more off]]; [auto | lra | right | left]; (split; [lra|]).
  - now apply crest_ok.
  - apply across_slow; (assumption || destruct slowD; lra).
Qed.

(* `survey` is right for a stream that has room to climb. *)
Lemma survey_stream L Rt C rise : 0 < rise -> 0 < c L < u L -> proper Rt -> crest_of L C ->
  g * rise <= E L - E C ->
  exists options, survey (fl g L) (fl g Rt) rise g = Some options /\ surveyed g (g * rise) L Rt options.
Proof.
  intros rises [wet stream] is_proper is_crest room. pose proof (proper_c _ is_proper) as properR.
  assert (up : 0 < g * rise) by positive. assert (properL : 0 <= c L) by lra.
  assert (moves : 0 < q L) by (apply q_pos; lra). assert (fastL : fast L) by (unfold fast; lra).
  destruct (passed_ok L C rise stream wet is_crest room) as (B & K & passes & top & passed).
  destruct (behind_exists L fastL) as [J is_behind], (tailwater_exists Rt (q L) properR moves)
    as [V is_tail].
  pose proof passes as (_ & fastB & sameB & _). pose proof top as (slowK & sameK & _).
  pose proof is_behind as ([wetJ _] & sameJ & _). pose proof is_tail as (slowV & sameV & _).
  pose proof (excess_by_energy L Rt C V K moves is_crest is_tail slowK ltac:(lra)) as top_order.
  pose proof (proj1 (jump_order _ _ _ _ _ passes top is_behind) up) as conjecture.
  assert (critical : u V = c V -> E V = E C) by (destruct (crest_least L C V is_crest) as [-> |]; auto; lra).
  pose proof (behind_shock _ _ is_behind stream) as jump. pose proof (shock_loses _ _ jump) as loses.
  assert (pass : excess Rt K <= 0 -> is_pass (g * rise) L Rt L B) by (intro; apply pass_iff; eauto).
  assert (pushed_back : 0 < excess Rt K -> forall B', ~ is_pass (g * rise) L Rt L B').
  { intros ? B' (_ & passes' & K' & top' & ?)%pass_iff; try assumption.
    destruct (fast_contact_unique _ _ _ _ passes passes'), (behind_unique _ _ _ top top'). lra. }
  assert (crestJ : crest_of J C) by (unfold crest_of; now rewrite sameJ).
  unfold survey. run. rewrite (conjugate_ok g gravity L J), !(clearance_ok g gravity _ C) by assumption.
  destruct (Rlt_le_dec (E J - E C) (g * rise)) as [stuck | climbs].
  - destruct passed as [(? & -> & ?) | (? & -> & ?)]; decide_signs;
      rewrite (conjugate_ok g gravity B K), outruns_ok by assumption; decide_signs;
      eexists; (split; [reflexivity|]); auto using bore_only;
      apply (survey_by_energy _ L Rt up properL properR g B K J V); try apply pass; (easy || lra).
  - destruct passed as [(? & -> & ?) |]; [|lra].
    destruct (drowned_ok L C J rise wet is_crest is_behind moves climbs)
      as (D & slowD & sameD & head & drowned).
    pose proof (excess_by_energy L Rt C V D moves is_crest is_tail slowD sameD) as (_ & _ & pool_order).
    assert (level : E D = E V -> fl g D = fl g V).
    { destruct (slow_order D V) as [| [-> |]]; (easy || lra). }
    destruct drowned as [[? ->] | [? ->]]; decide_signs;
      rewrite (conjugate_ok g gravity B K), !outruns_ok by assumption; decide_signs;
      eexists; (split; [reflexivity|]); auto using bore_only;
      apply (survey_by_energy _ L Rt up properL properR g B K J V); try apply pass;
      first [assumption | lra | split; [|apply level]; lra].
Qed.

(* `survey` is right in every field. *)
Theorem survey_ok L Rt rise : 0 < rise -> proper L -> proper Rt ->
  exists options, survey (fl g L) (fl g Rt) rise g = Some options /\ surveyed g (g * rise) L Rt options.
Proof.
  intros rises properL properR. assert (up : 0 < g * rise) by positive.
  pose proof (bore_only _ L Rt up (proper_c _ properL) (proper_c _ properR) g (fl g L) (fl g L)) as blocked.
  destruct (Rle_lt_dec (u L) (c L)) as [calm | stream].
  { unfold survey. run. decide_sign; eexists; (split; [reflexivity|]); apply blocked;
      intros B [_ ?]%pass_untouched; auto using proper_c; lra. }
  destruct properL as [wet | ->]; [|cbn in stream; lra].
  destruct (crest_exists L) as [C is_crest]; [apply q_pos; lra|].
  destruct (Rlt_le_dec (E L - E C) (g * rise)) as [stuck | room]; [|now apply (survey_stream L Rt C)].
  unfold survey. rewrite (clearance_ok g gravity L C) by assumption. run. do 2 decide_sign.
  eexists. split; [reflexivity|]. apply blocked. intros B [_ (_ & fastB & ? & ?)].
  destruct (crest_least L C B is_crest) as [-> |]; auto; lra.
Qed.
End Gravity.
