(* `every_crossing` lists the solutions at a step, and `preferred` picks one of them and counts them. *)
From Coq Require FinFun.
From Swe.kernel Require Export EachBranch.

(* A list of passages with their branches, as the kernel writes it, and in the mirror. *)
Definition crossings g (found : list (Z * passage)) :=
  map (fun item => (fst item, crossing g (snd item))) found.
Definition images (found : list (Z * passage)) := map (fun item => (fst item, image (snd item))) found.

(* A solution belongs to one branch only. *)
Lemma one_branch d L Rt A B branch branch' : 0 < d -> 0 <= c L ->
  branch_up branch d L Rt A B -> branch_up branch' d L Rt A B -> branch = branch'.
Proof.
  intros up properL. pose proof (branches_differ d L Rt up properL A B).
  unfold branch_up. intuition congruence.
Qed.

(* So solutions whose branches are in order are all different. *)
Lemma ordered_once d L Rt (found : list (Z * passage)) : 0 < d -> 0 <= c L ->
  StronglySorted Z.lt (map fst found) ->
  (forall branch p, In (branch, p) found -> branch_up branch d L Rt (before p) (after p)) ->
  NoDup (map (fun item => sides (snd item)) found).
Proof.
  intros up properL. induction found as [| [branch p] others others_once]; cbn; [constructor|].
  intros [ordered later]%StronglySorted_inv in_branches. constructor; [|auto].
  intros ([branch' p'] & [= same_before same_after] & member)%in_map_iff.
  rewrite Forall_forall in later. apply (Z.lt_irrefl branch), later. apply in_map_iff. exists (branch', p').
  split; [|assumption]. apply (one_branch d L Rt (before p) (after p)); auto.
  rewrite <- same_before, <- same_after. auto.
Qed.

(* The mirror images of the solutions of the mirrored problem. *)
Lemma lists_images d L Rt found :
  d < 0 -> lists (- d) (mirror Rt) (mirror L) found -> lists d L Rt (images found).
Proof.
  intros down [described ordered complete once].
  set (reflect (pair : water * water) := (mirror (snd pair), mirror (fst pair))).
  assert (reflected : map (fun item => sides (snd item)) (images found) =
                      map reflect (map (fun item => sides (snd item)) found)).
  { unfold images. now rewrite !map_map. }
  split; rewrite ?reflected; unfold images.
  - intros branch p ([branch' p'] & [= <- <-] & [description [[_ belongs] | [? _]]]%described)%in_map_iff;
      [|lra].
    split; [now apply describes_image | right]. cbn. now rewrite !mirror_mirror.
  - now rewrite map_map.
  - intros A B member%crosses_mirror%complete. apply (in_map reflect) in member.
    unfold reflect at 1 in member. cbn [fst snd] in member. now rewrite !mirror_mirror in member.
  - apply FinFun.Injective_map_NoDup; [|assumption]. intros [A B] [A' B'] same.
    apply (f_equal reflect) in same. unfold reflect in same. cbn [fst snd] in same.
    now rewrite !mirror_mirror in same.
Qed.

Section Gravity.
Variables (g : R) (gravity : 0 < g).

Section StepUp.
Variables (L Rt : water) (rise : R) (options : Survey_type).
Hypotheses (rises : 0 < rise) (properL : proper L) (properR : proper Rt).
Hypothesis is_survey : surveyed g (g * rise) L Rt options.

(* The branches that are present, each with the passage that the code returns for it. *)
Definition gathers (found : list (Z * passage)) :=
  map fst found = filter (present options) [0; 1; 2]%Z /\
  forall branch p, In (branch, p) found ->
    patterns.branch_crossing branch options (fl g L) (fl g Rt) rise g = Some (crossing g p) /\
    describes (g * rise) L Rt p /\ branch_up branch (g * rise) L Rt (before p) (after p).

(* There is such a list. *)
Lemma gathered : exists found, gathers found.
Proof.
  unfold gathers. assert (all : forall b, In b (filter (present options) [0; 1; 2]%Z) ->
    exists A B, branch_up b (g * rise) L Rt A B).
  { intros branch [listed there]%filter_In. now apply (present_iff g gravity L Rt rise options). }
  induction (filter _ _) as [| branch others rest]; [now exists []|].
  destruct (all branch (or_introl eq_refl)) as (A & B & belongs), rest as (found & <- & good);
    [auto with datatypes|].
  destruct (branch_crossing_ok g gravity L Rt rise options rises properL properR is_survey _ _ _ belongs)
    as (p & result & description & [= <- <-]).
  exists ((branch, p) :: found). split; [reflexivity|]. intros ? ? [[= <- <-] |]; auto.
Qed.

(* It has every solution once. *)
Lemma gathers_lists found : gathers found -> lists (g * rise) L Rt found.
Proof.
  intros [branches good]. assert (up : 0 < g * rise) by positive.
  assert (ordered : StronglySorted Z.lt (map fst found)).
  { rewrite branches. cbn.
    destruct (Survey_passes _), (Survey_jumps _), (Survey_bores _); repeat constructor. }
  split; [| assumption | | apply (ordered_once (g * rise) L Rt); auto using proper_c; now apply good].
  - intros branch p (_ & ? & ?)%good. split; [|left]; auto.
  - intros A B solution%crosses_branches.
    assert (exists branch, In branch [0; 1; 2]%Z /\ branch_up branch (g * rise) L Rt A B)
      as (branch & listed & belongs).
    { unfold branch_up. destruct solution as [| [|]]; [exists 0%Z | exists 1%Z | exists 2%Z]; cbn; auto 6. }
    assert (In branch (map fst found)) as ([b p] & <- & member)%in_map_iff.
    { rewrite branches. apply filter_In. split; [assumption|].
      apply (present_iff g gravity L Rt rise options); eauto. }
    apply in_map_iff. exists (b, p). split; [|assumption]. apply good in member as (_ & _ & belongs').
    cbn in belongs.
    enough (before p = A /\ after p = B) as [<- <-] by reflexivity.
    destruct belongs as [[-> ?] | [[-> ?] | [-> ?]]], belongs' as [[[=] ?] | [[[=] ?] | [[=] ?]]];
      [eapply one_pass | eapply one_jump | eapply (one_bore (g * rise) L Rt)]; eauto using proper_c.
Qed.

(* `crossings_up` returns it. *)
Lemma crossings_up_ok found : survey (fl g L) (fl g Rt) rise g = Some options -> gathers found ->
  patterns.crossings_up (fl g L) (fl g Rt) rise g = Some (crossings g found).
Proof.
  unfold patterns.crossings_up. intros -> [branches good]. run. set (each := fun _ : Z * bool => _).
  replace (filter _ _) with (map (fun branch => (branch, true)) (map fst found)).
  - clear branches. induction found as [| [branch p] others rest]; [reflexivity|]. cbn [map map_all fst].
    rewrite rest by (intros; apply good; now right). unfold each.
    destruct (good branch p) as [-> _]; [now left | easy].
  - rewrite branches. cbn. now destruct (Survey_passes _), (Survey_jumps _), (Survey_bores _).
Qed.

(* What the flags imply of each other: there is some solution, and a jump or a standing bore has company. *)
Lemma flags_agree :
  (Survey_passes options = false -> Survey_bores options = true /\ Survey_jumps options = false) /\
  (Survey_bore_stands options = true -> Survey_bores options = true).
Proof.
  assert (up : 0 < g * rise) by positive. pose proof (proper_c _ properL) as wetL.
  pose proof (proper_c _ properR) as wetR.
  rewrite <- !not_true_iff_false. destruct is_survey as [-> -> -> -> _ _ _]. split.
  - intro no_pass. assert (no_jump : ~ exists A B, is_jump (g * rise) L Rt A B).
    { intros (A & B & [[B' pass] _]%jump_brings_both); eauto. }
    split; [|assumption].
    destruct (crossing_exists (g * rise) L Rt wetL wetR) as (A & B & [| [|]]%crosses_branches);
      [destruct no_pass | destruct no_jump |]; eauto.
  - intros (A & B & bore & _). eauto.
Qed.

(* The branch that `preferred` takes. *)
Definition taken prefer : Z :=
  if Z.eqb prefer 1 && Survey_jumps options then 1
  else if negb (Survey_passes options) || Z.eqb prefer 2 && Survey_bores options ||
          Z.eqb prefer 1 && Survey_bore_stands options then 2
  else 0.

(* It is present, and is the one that was to be chosen. *)
Lemma taken_chosen found prefer (stands : Prop) :
  gathers found -> (bore_stands (g * rise) L Rt <-> stands) ->
  In (taken prefer) (map fst found) /\ chosen stands (map fst found) prefer (taken prefer).
Proof.
  intros [-> _] same. rewrite <- (stands_iff _ _ _ _ _ is_survey) in same. pose proof flags_agree as agree.
  unfold chosen, taken. rewrite <- same. clear - agree. cbn.
  destruct (Survey_passes _), (Survey_jumps _), (Survey_bores _), (Survey_bore_stands _);
    try (exfalso; intuition discriminate); clear agree;
    destruct (Z.eqb_spec prefer 1), (Z.eqb_spec prefer 2), (Z.eq_dec prefer 0); try lia; subst; cbn;
    intuition (congruence || auto).
Qed.

(* The flags add up to the number of solutions. *)
Lemma flags_count found : gathers found -> Z.of_nat (length found) =
  (Z.b2z (Survey_passes options) + Z.b2z (Survey_jumps options) + Z.b2z (Survey_bores options))%Z.
Proof.
  intros [branches _]. rewrite <- (map_length fst), branches. cbn.
  now destruct (Survey_passes _), (Survey_jumps _), (Survey_bores _).
Qed.
End StepUp.

(* `every_crossing` lists exactly the solutions, and `preferred` returns the chosen one and their number. *)
Definition answers L Rt rise prefer := exists found branch p,
  patterns.every_crossing (fl g L) (fl g Rt) rise g = Some (crossings g found) /\
  lists (g * rise) L Rt found /\ In (branch, p) found /\
  chosen (some_bore_stands (g * rise) L Rt) (map fst found) prefer branch /\
  patterns.preferred (fl g L) (fl g Rt) rise g prefer = Some (crossing g p, Z.of_nat (length found)).

(* Follow the choice of a branch, in the code and in `taken` at once. *)
Ltac take result := revert result; unfold taken;
  destruct (Z.eqb _ 1), (Z.eqb _ 2), (Survey_passes _), (Survey_jumps _), (Survey_bores _),
    (Survey_bore_stands _);
  run; now intros ->.

(* At a step up. *)
Lemma answers_up L Rt rise prefer : proper L -> proper Rt -> 0 < rise -> answers L Rt rise prefer.
Proof.
  intros properL properR rises. assert (up : 0 < g * rise) by positive.
  destruct (survey_ok g gravity L Rt rise) as (options & surveys & is_survey); try assumption.
  destruct (gathered L Rt rise options) as [found all]; try assumption.
  edestruct (taken_chosen L Rt rise options)
    with (prefer := prefer) (stands := some_bore_stands (g * rise) L Rt)
    as [([branch p] & is_taken & member)%in_map_iff choice]; try eassumption.
  { unfold some_bore_stands. intuition lra. }
  cbn in is_taken. subst branch. exists found, (taken options prefer), p.
  unfold patterns.every_crossing, patterns.preferred. decide_sign. rewrite surveys. run.
  split; [eapply crossings_up_ok; eassumption|]. split; [eapply gathers_lists; eassumption|].
  do 2 (split; [assumption|]). erewrite (flags_count L Rt rise options) by eassumption.
  apply all in member as [result _]. take result.
Qed.

(* At a step down, by the mirror. *)
Lemma answers_down L Rt rise prefer : proper L -> proper Rt -> rise < 0 -> answers L Rt rise prefer.
Proof.
  intros properL%proper_mirror properR%proper_mirror falls. assert (down : g * rise < 0) by nra.
  assert (rises : 0 < - rise) by lra.
  destruct (survey_ok g gravity (mirror Rt) (mirror L) (- rise)) as (options & surveys & is_survey);
    try assumption.
  destruct (gathered (mirror Rt) (mirror L) (- rise) options) as [found all]; try assumption.
  edestruct (taken_chosen (mirror Rt) (mirror L) (- rise) options)
    with (prefer := prefer) (stands := some_bore_stands (g * rise) L Rt)
    as [([branch p] & is_taken & member)%in_map_iff choice]; try eassumption.
  { rewrite <- Ropp_mult_distr_r. unfold some_bore_stands. intuition lra. }
  cbn in is_taken. subst branch. exists (images found), (taken options prefer), (image p).
  unfold patterns.every_crossing, patterns.preferred. decide_sign. rewrite !mirror_ok, surveys by assumption.
  run.
  split; [|split; [|split; [|split]]].
  - erewrite (crossings_up_ok _ _ _ options) by eassumption. unfold crossings, images. run.
    now rewrite !map_map.
  - apply lists_images; [assumption|]. rewrite Ropp_mult_distr_r. eapply gathers_lists; eassumption.
  - now apply (in_map (fun item => (fst item, image (snd item)))) in member.
  - unfold images. now rewrite map_map.
  - unfold images. erewrite map_length, (flags_count (mirror Rt) (mirror L) (- rise) options) by eassumption.
    apply all in member as [result _]. take result.
Qed.

(* At any step. *)
Theorem preferred_ok L Rt rise prefer : proper L -> proper Rt -> rise <> 0 -> answers L Rt rise prefer.
Proof. intros properL properR [falls | rises]%Rdichotomy; auto using answers_up, answers_down. Qed.

(* The part of that which `every_solution` needs. *)
Theorem every_crossing_ok L Rt rise : proper L -> proper Rt -> rise <> 0 -> exists found,
  patterns.every_crossing (fl g L) (fl g Rt) rise g = Some (crossings g found) /\
    lists (g * rise) L Rt found.
Proof.
  intros properL properR step. destruct (preferred_ok L Rt rise 0) as (found & _ & _ & ? & ? & _); eauto.
Qed.
End Gravity.
