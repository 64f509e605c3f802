<tlLogics>
    <!-- The ramp meter rests on green until a controller takes it over. -->
    <tlLogic id="meter" type="static" programID="0" offset="0">
        <phase duration="3600" state="G"/>
    </tlLogic>
</tlLogics>
