(* From the crossings that the kernel finds to the complete solutions. *)
From Swe.kernel Require Export momentum.LawAnswers momentum.Gathering Assembly.

Section Law.
Variables (g : R) (gravity : 0 < g) (closure : law).
Notation raw_waves := (map (raw_wave g)).

(* All the waves, for flow to the right or none. *)
Lemma law_stepped_waves_ok pattern direction a L b Rt A B list : proper L -> proper Rt ->
  law_flows closure pattern (g * (b - a)) L Rt A B \/ rests pattern (g * (b - a)) L Rt A B ->
  law_wave_list closure g a L b Rt A B list ->
  solutions._stepped_waves (raw g (place g a L)) (raw g (place g b Rt))
    (crossing g (Passage pattern direction A B)) g = Some (raw_waves list).
Proof.
  intros properL properR named
    (first & rest & upstream & [properA properB]%law_step_proper & downstream & ->).
  assert (rightward : 0 <= u A).
  { destruct named as [[(_ & _ & ?%u_pos) _] | (_ & [? _] & _)]; lra. }
  assert (none : A = L -> first = []).
  { intros ->. apply (only_first g gravity a L L) in upstream; auto.
    rewrite (first_wave_ok g gravity any), first_wave_same in upstream; auto using NoWave.
    now destruct first. }
  unfold solutions._stepped_waves, crossing. change (waves.RawState_flow (raw g ?U)) with (raw_flow g U).
  rewrite !raw_flow_place, Rmult_0_l by auto using proper_c.
  cbn [waves.RawState_a raw bed place pattern_of before after].
  rewrite (only_first g gravity a L A first), (flat_waves_ok g gravity pos b B Rt rest), !map_app, app_assoc
    by assumption.
  replace [waves.RawWave _ _ _ _] with (raw_waves [standing g Contact a A b B])
    by (unfold raw_wave; cbn -[raw]; now rewrite !raw_place by auto using proper_c).
  destruct named as [[_ facts] | (_ & (_ & ? & _) & _ & facts)], pattern; try contradiction;
    cbn [Pattern_value]; run; rewrite ?(only_second g gravity b B Rt rest) by (assumption || lra);
    try reflexivity; now rewrite none.
Qed.

(* All the waves, whichever way the water flows. *)
Lemma law_crossing_waves_ok p a L b Rt list : a <> b -> proper L -> proper Rt ->
  law_describes closure (g * (b - a)) L Rt p -> law_wave_list closure g a L b Rt (before p) (after p) list ->
  solutions._crossing_waves (raw g (place g a L)) (raw g (place g b Rt)) (crossing g p) g =
  Some (raw_waves list).
Proof.
  destruct p as [pattern direction A B]. unfold solutions._crossing_waves. cbn [before after].
  intros stepped properL properR [[-> named] | [[-> named] | [-> named]]] listed;
    [apply law_stepped_waves_ok; auto .. |].
  replace (- (g * (b - a))) with (g * (a - b)) in named by ring.
  apply law_wave_list_reflect in listed as reflected; auto.
  change (waves._reflected (raw g (place g ?a ?X))) with (raw g (place g a (mirror X))).
  rewrite mirrored_ok. unfold image. cbn [crossing Crossing_direction direction_of pattern_of before after].
  run. rewrite (law_stepped_waves_ok _ _ b _ a _ _ _ (reflect_all list)); auto using proper_mirror.
  run. rewrite reflected_waves_ok, reflect_all_twice; auto.
  eapply law_plausible, (law_stepped_solution closure g gravity b (mirror Rt) a (mirror L));
    eauto using proper_mirror.
Qed.

(* The direction of a crossing is the sign of its velocity. *)
Lemma law_direction_sign d L Rt p :
  law_describes closure d L Rt p -> direction_of p = compare (u (before p)) 0.
Proof.
  destruct p as [pattern direction A B]. cbn [before direction_of].
  intros [[-> [(_ & _ & ?%u_pos) _]] | [[-> (_ & [? _] & _)] | [-> [(_ & _ & moving) step]%law_flows_form]]];
    try now decide_signs.
  apply law_form_ends in step as (_ & _ & same). rewrite same in moving. apply u_pos in moving.
  cbn in moving. now decide_signs.
Qed.

Section Problem.
Variables (a b : R) (L Rt : water) (stepped : a <> b) (properL : proper L) (properR : proper Rt).
Notation UL := (place g a L).
Notation UR := (place g b Rt).
Notation d := (g * (b - a)).

(* The answer has the names and the waves of this crossing. *)
Definition law_completes (item : Z * passage) x :=
  its_branch x = fst item /\ its_pattern x = pattern_of (snd item) /\
  law_wave_list closure g a L b Rt (before (snd item)) (after (snd item)) (its_waves x).

(* Every crossing can be completed. *)
Lemma law_complete_all found :
  law_lists closure d L Rt found -> exists answers, Forall2 law_completes found answers.
Proof.
  intros [described _ _]. induction found as [|[branch p] found further]; [now exists []|].
  destruct further as [answers ?]; [auto with datatypes|].
  destruct (described branch p) as [solves%law_describes_crosses _]; [now left|].
  apply (law_crosses_listed closure g) in solves as [waves ?]; auto.
  exists (Answer (pattern_of p) branch waves :: answers). now constructor.
Qed.

(* The names of a complete list are those of its crossing. *)
Lemma law_named_iff A B x : law_wave_list closure g a L b Rt A B (its_waves x) ->
  law_named closure g UL UR x <->
  law_describes closure d L Rt (Passage (its_pattern x) (compare (u A) 0) A B) /\
  law_in_branch closure (its_branch x) d L Rt A B.
Proof.
  intros (one & properA & properB)%law_wave_list_contacts. unfold law_named, at_zero. rewrite one.
  cbn [List.last left_state right_state standing]. rewrite !water_of_place by auto using proper_c.
  cbn [bed velocity place]. tauto.
Qed.

(* Answers whose branches are in order are all different, since the waves decide the branch. *)
Lemma law_each_once answers : StronglySorted Z.lt (map its_branch answers) ->
  Forall (law_named closure g UL UR) answers ->
  (forall x, In x answers -> law_solution closure g UL UR (its_waves x)) -> NoDup (map its_waves answers).
Proof.
  induction answers as [|x others once]; cbn; [constructor|].
  intros [ordered later]%StronglySorted_inv [named all_named]%Forall_cons_iff solve. constructor; [|auto].
  intros (y & same & inside)%in_map_iff. rewrite Forall_forall in later, all_named.
  apply (Z.lt_irrefl (its_branch x)), later, in_map_iff. exists y. split; [|assumption].
  pose proof (solve x (or_introl eq_refl)) as (A & B & listed)%law_stepped_solution; auto.
  apply (law_one_branch closure d L Rt A B); auto using proper_c; apply (law_named_iff A B); auto.
  now rewrite same.
Qed.

(* So the completed crossings are all the solutions. *)
Lemma law_completed_all found answers :
  law_lists closure d L Rt found -> Forall2 law_completes found answers ->
  all_law_solutions closure g UL UR answers.
Proof.
  intros [described ordered complete] completed. destruct (matched _ _ _ completed) as [forth back].
  assert (same : forall waves, law_solution closure g UL UR waves <-> In waves (map its_waves answers)).
  { intro waves. rewrite law_stepped_solution, in_map_iff by assumption. split.
    - intros (A & B & listed). destruct (complete A B) as (item & (x & ? & _ & _ & ?)%forth & [= <- <-]).
      + apply (law_crosses_listed closure g); eauto.
      + exists x. split; auto. eapply law_wave_list_unique; eauto.
    - intros (x & <- & (item & _ & _ & _ & ?)%back). eauto. }
  assert (named : Forall (law_named closure g UL UR) answers).
  { apply Forall_forall.
    intros x ([branch p] & [description ?]%described & branch_is & pattern_is & listed)%back.
    apply (law_named_iff _ _ _ listed). cbn [snd].
    rewrite branch_is, pattern_is, <- (law_direction_sign _ _ _ _ description). now destruct p. }
  replace (map fst found) with (map its_branch answers) in ordered
    by (clear - completed; induction completed as [|? ? ? ? [? _]]; cbn; congruence).
  split; [assumption|]. split; [|easy]. apply law_each_once; auto. intros x ?. now apply same, in_map.
Qed.

(* At a step, `each_solution` writes them all down. *)
Lemma each_solution_stepped : exists answers,
  solutions.each_solution (member closure) (raw g UL) (raw g UR) g = Some (map (written g UL UR) answers) /\
  all_law_solutions closure g UL UR answers.
Proof.
  destruct (law_every_crossing_ok g gravity closure L Rt (b - a)) as (found & finds & listed); auto; [lra|].
  destruct (law_complete_all found listed) as [answers completed]. exists answers.
  split; eauto using law_completed_all. unfold solutions.each_solution.
  change (waves.RawState_flow (raw g ?U)) with (raw_flow g U).
  rewrite !raw_flow_place by auto using proper_c. change (waves.RawState_a _ - _) with (b - a). cbv zeta.
  rewrite finds. unfold crossings. replace (compare (b - a) (0 * g) =? 0)%Z with false by now decide_signs.
  run. pose proof (law_described _ _ _ _ _ listed) as named. clear finds listed.
  induction completed as [|[branch p] x found answers (same_branch & same_pattern & its_list) _ further];
    auto.
  cbn [map for_each fst snd] in *. rewrite further by auto with datatypes.
  rewrite (law_crossing_waves_ok p a L b Rt (its_waves x)); auto; [|apply (named branch); now left]. run.
  assert (solves : law_solution closure g UL UR (its_waves x)) by (apply law_stepped_solution; eauto).
  rewrite joined_ok by (auto; apply solves). unfold written at 2. now rewrite same_branch, same_pattern.
Qed.
End Problem.

(* With no step it passes on the one solution, into which no law enters. *)
Lemma each_solution_level a L Rt : proper L -> proper Rt -> let UL := place g a L in let UR := place g a Rt in
  exists x, solutions.each_solution (member closure) (raw g UL) (raw g UR) g = Some [written g UL UR x] /\
  all_law_solutions closure g UL UR [x].
Proof.
  intros properL properR UL UR.
  destruct (level_answer g gravity a a L Rt)
    as (x & (same & once & named%Forall_inv & ordered) & _ & finds & _);
    auto.
  exists x. split.
  - unfold solutions.each_solution. unfold waves.every_solution in finds. fold UL UR in finds. rewrite finds.
    cbn [waves.RawState_a raw bed place UL UR]. now decide_sign.
  - split; [intro; now rewrite law_level_solution|]. repeat (split; try assumption). repeat constructor.
    unfold rightly_named, law_named in *. fold UL UR in named. destruct at_zero.
    destruct named as [| [_ [[? _] | [? _]]]]; [now left | cbn in *; lra ..].
Qed.
End Law.
