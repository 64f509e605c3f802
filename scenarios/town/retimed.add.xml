<additional>
    <!-- The central crossing gets a cycle of 60 s in place of 90 s. -->
    <tlLogic id="B1" type="static" programID="short" offset="0">
        <phase duration="25" state="rrrGGgrrrGGg"/>
        <phase duration="3" state="rrryygrrryyg"/>
        <phase duration="5" state="rrrrrGrrrrrG"/>
        <phase duration="3" state="rrrrryrrrrry"/>
        <phase duration="21" state="GGgrrrGGgrrr"/>
        <phase duration="3" state="yyyrrryyyrrr"/>
    </tlLogic>
</additional>
