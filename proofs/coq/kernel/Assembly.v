(* From the crossings that the kernel finds to the complete solutions. *)
From Swe.kernel Require Export WaveLists Origin Crossings.

(* The members of two lists that match. *)
Lemma matched {S T} (P : S -> T -> Prop) items others : Forall2 P items others ->
  (forall x, In x items -> exists y, In y others /\ P x y) /\
  (forall y, In y others -> exists x, In x items /\ P x y).
Proof.
  induction 1 as [|x y ? ? ? _ [forth back]]; [easy|].
  split; intros z [<- | inside]; simpl; eauto; [apply forth in inside | apply back in inside];
    destruct inside as (? & ? & ?); eauto.
Qed.

Section Gravity.
Variables (g : R) (gravity : 0 < g) (a b : R) (L Rt : water) (properL : proper L) (properR : proper Rt).
Let UL := place g a L.
Let UR := place g b Rt.
Let d := g * (b - a).

(* The answer has the names and the waves of this crossing. *)
Definition completes (item : Z * passage) x :=
  its_branch x = fst item /\ its_pattern x = pattern_of (snd item) /\
  wave_list g a L b Rt (before (snd item)) (after (snd item)) (its_waves x).

(* Every crossing can be completed. *)
Lemma complete_all found : lists d L Rt found -> exists answers, Forall2 completes found answers.
Proof.
  intros [described _ _ _]. induction found as [|[branch p] found further]; [now exists []|].
  destruct further as [answers ?]; [auto with datatypes|].
  destruct (described branch p) as [solves%describes_crosses _]; [now left|].
  apply (crosses_listed g gravity) in solves as [waves ?]; auto.
  exists (Answer (pattern_of p) branch waves :: answers). now constructor.
Qed.

(* The states at x = 0 of a complete list are those of its crossing. *)
Lemma at_zero_sides A B waves : wave_list g a L b Rt A B waves ->
  at_zero g UL waves = (place g a A, place g b B) /\ 0 <= c A /\ 0 <= c B.
Proof.
  intros (first & step & rest & upstream%flat_no_contacts & on_it & downstream%flat_no_contacts & ->).
  destruct (on_step_proper (g * (b - a)) A B) as [?%proper_c ?%proper_c]; [eapply step_listed; eauto|].
  unfold at_zero, contacts in *. rewrite !filter_app, upstream, downstream. now destruct on_it.
Qed.

(* The direction of a crossing is the sign of its velocity. *)
Lemma direction_sign p : describes d L Rt p -> direction_of p = compare (u (before p)) 0.
Proof.
  destruct p as [pattern direction A B]. cbn [before direction_of].
  intros [[-> [(_ & _ & ?%u_pos) _]] | [[-> (_ & [? _] & _)] | [-> [(_ & _ & moving) step]%flows_form]]];
    try now decide_signs.
  assert (backward : 0 < q (mirror A)).
  { destruct step as [(_ & _ & ? & _) | [(_ & _ & ? & _)%jumps_ends | (_ & _ & ? & _)]]; lra. }
  apply u_pos in backward. simpl in backward. now decide_signs.
Qed.

(* So a completed crossing is rightly named, and is what the answer has at the step. *)
Lemma completed_names found item x : lists d L Rt found -> In item found -> completes item x ->
  rightly_named g UL UR x /\ at_step g UL x = crossing g (snd item).
Proof.
  destruct item as [branch p]. intros [described _ _ _] [named in_it]%described
    (same_branch & same_pattern & listed).
  unfold rightly_named, at_step. destruct (at_zero_sides _ _ _ listed) as (-> & ? & ?). unfold UL, UR.
  rewrite !water_of_place, !raw_flow_place, same_branch, same_pattern by auto using proper_c.
  cbn [velocity place snd]. rewrite <- (direction_sign p named). destruct p; auto.
Qed.

(* Completed crossings keep their branches. *)
Lemma completed_branches found answers :
  Forall2 completes found answers -> map its_branch answers = map fst found.
Proof. induction 1 as [|? ? ? ? [same _]]; simpl; congruence. Qed.

(* They are all the solutions. *)
Lemma completed_all found answers : a <> b -> lists d L Rt found -> Forall2 completes found answers ->
  all_solutions g UL UR answers.
Proof.
  intros stepped listed completed. destruct (matched _ _ _ completed) as [forth back].
  split; [|split; [|split]].
  - intro waves. unfold UL, UR. rewrite stepped_solution, in_map_iff by assumption. split.
    + intros (A & B & its_list). assert (solves : crosses d L Rt A B) by (eapply crosses_listed; eauto).
      apply (complete _ _ _ _ listed), in_map_iff in solves
        as (item & [= <- <-] & (x & ? & _ & _ & ?)%forth).
      exists x. split; auto. eapply wave_list_unique; eauto.
    + intros (x & <- & (item & _ & _ & _ & ?)%back). eauto.
  - apply once in listed. clear forth back. induction completed as [|item x ? ? (_ & _ & its_list) others];
      simpl in *; constructor; apply NoDup_cons_iff in listed as [new ?]; auto.
    intros (y & same & (other & ? & _ & _ & its_list')%(matched _ _ _ others))%in_map_iff.
    rewrite same in its_list'.
    destruct (wave_list_injective g gravity _ _ _ _ _ _ _ _ _ its_list its_list').
    apply new, in_map_iff. exists other. split; auto. unfold sides. congruence.
  - apply Forall_forall. intros x (item & ? & ?)%back. eapply completed_names; eauto.
  - rewrite (completed_branches _ _ completed). apply listed.
Qed.

(* The kernel's flows for the data. *)
Lemma data_flows : raw_flow g UL = fl g L /\ raw_flow g UR = fl g Rt.
Proof. split; apply raw_flow_place; auto using proper_c. Qed.

(* At a step, `every_solution` writes them all down. *)
Lemma every_solution_stepped : a <> b -> exists answers,
  waves.every_solution (raw g UL) (raw g UR) g = Some (map (written g UL UR) answers) /\
  all_solutions g UL UR answers.
Proof.
  intro stepped.
  destruct (every_crossing_ok g gravity L Rt (b - a)) as (found & finds & listed); auto; [lra|].
  destruct (complete_all found listed) as [answers completed]. exists answers.
  split; eauto using completed_all.
  unfold waves.every_solution, waves.each_solution.
  change (waves.RawState_flow (raw g ?U)) with (raw_flow g U).
  destruct data_flows as [-> ->]. change (waves.RawState_a _ - _) with (b - a). cbv zeta.
  rewrite finds. unfold crossings.
  replace (compare (b - a) (0 * g) =? 0)%Z with false by now decide_signs. run.
  pose proof (described _ _ _ _ listed) as named. clear finds listed.
  induction completed as [|[branch p] x found answers (same_branch & same_pattern & its_list) _ further];
    auto.
  cbn [map for_each fst snd] in *. rewrite further by auto with datatypes. unfold UL at 1, UR at 1.
  rewrite (crossing_waves_ok g gravity p a L b Rt (its_waves x)); auto; [|apply (named branch); now left].
  run.
  assert (solves : solution g UL UR (its_waves x)) by (apply stepped_solution; eauto).
  rewrite joined_ok by (auto; apply solves). unfold written at 2. now rewrite same_branch, same_pattern.
Qed.

(* And `preferred` reports the one that is asked for. *)
Lemma preferred_stepped prefer : a <> b -> exists answers x, all_solutions g UL UR answers /\ In x answers /\
  chosen (some_bore_stands d L Rt) (map its_branch answers) prefer (its_branch x) /\
  patterns.preferred (fl g L) (fl g Rt) (b - a) g prefer = Some (at_step g UL x, Z.of_nat (length answers)).
Proof.
  intro stepped.
  destruct (preferred_ok g gravity L Rt (b - a) prefer)
    as (found & branch & p & _ & listed & inside & choice & ->);
    auto; [lra|].
  destruct (complete_all found listed) as [answers completed].
  destruct (proj1 (matched _ _ _ completed) _ inside) as (x & ? & complete_x). exists answers, x.
  destruct (completed_names _ _ _ listed inside complete_x) as [_ ->]. destruct complete_x as [-> _].
  rewrite <- (map_length its_branch), (completed_branches _ _ completed), map_length.
  eauto using completed_all.
Qed.

(* With no step there is one solution, and both entries give it. *)
Lemma level_answer : a = b -> exists x, all_solutions g UL UR [x] /\ its_branch x = 2%Z /\
  waves.every_solution (raw g UL) (raw g UR) g = Some [written g UL UR x] /\
  forall prefer, patterns.preferred (fl g L) (fl g Rt) (b - a) g prefer = Some (at_step g UL x, 1%Z).
Proof.
  intro level. destruct (proj1 (flat_listed g any a L Rt properL properR)) as [waves listed].
  { apply flat_exists; now apply proper_c. }
  assert (solutions : forall others, solution g UL UR others <-> waves = others).
  { intro. unfold UL, UR. rewrite <- level, level_solution by assumption.
    split; [eauto using flat_waves_unique | now intros <-]. }
  exists (Answer Pattern_FLAT 2 waves). split; [|split; [easy | split]].
  - split; [intro; rewrite solutions; simpl; tauto|]. split; [|split]; repeat constructor; auto.
    unfold rightly_named. destruct at_zero. now left.
  - unfold waves.every_solution, waves.each_solution.
    change (waves.RawState_flow (raw g ?U)) with (raw_flow g U).
    destruct data_flows as [-> ->]. cbn [waves.RawState_a raw bed place UL UR]. cbv zeta. decide_sign.
    rewrite (flat_waves_ok g gravity any a L Rt waves) by assumption. run.
    rewrite joined_ok; auto. now apply solutions.
  - intro. unfold patterns.preferred, at_step, at_zero. cbn [its_waves]. cbv zeta. decide_sign.
    now rewrite (at_origin_ok g gravity a L Rt waves), (flat_no_contacts _ _ _ _ _ _ listed).
Qed.
End Gravity.
