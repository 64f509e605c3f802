<additional>
    <busStop id="west_eastbound" lane="A1B1_0" startPos="60" endPos="80"/>
    <busStop id="market_eastbound" lane="B1C1_0" startPos="60" endPos="80"/>
    <busStop id="east_eastbound" lane="ReE_0" startPos="150" endPos="170"/>
    <busStop id="east_westbound" lane="ERe_0" startPos="180" endPos="200"/>
    <busStop id="market_westbound" lane="C1B1_0" startPos="60" endPos="80"/>
    <busStop id="west_westbound" lane="B1A1_0" startPos="60" endPos="80"/>
</additional>
